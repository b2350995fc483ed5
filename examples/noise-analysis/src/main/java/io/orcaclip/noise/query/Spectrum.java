package io.orcaclip.noise.query;

import io.orcaclip.noise.dsp.Band;
import java.time.Instant;
import java.util.List;

/**
 * The power spectral density of one step of time.
 *
 * @param time the step's start
 * @param decibels the mean density in each band: re full scale squared per Hz, or re 1 µPa²/Hz in a calibrated archive
 */
public record Spectrum(Instant time, List<Band> bands, double[] decibels) {}
