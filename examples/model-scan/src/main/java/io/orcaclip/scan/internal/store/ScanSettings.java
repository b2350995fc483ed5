package io.orcaclip.scan.internal.store;

import java.util.List;

/**
 * What all the windows of one scan have in common.
 *
 * @param source where the audio came from
 * @param windowing how it was cut and prepared
 * @param classes the names of the scores; empty if the model gives none
 * @param dimensions the length of a vector; 0 if the model gives none
 */
public record ScanSettings(
        AudioSource source, Windowing windowing, ModelIdentity model, List<String> classes, int dimensions) {}
