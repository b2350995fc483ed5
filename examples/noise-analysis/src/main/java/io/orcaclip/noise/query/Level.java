package io.orcaclip.noise.query;

import java.time.Instant;

/**
 * The level of one step of time.
 *
 * @param time the step's start
 * @param decibels re full scale, re 1 µPa in a calibrated archive, or above the ambient reference
 */
public record Level(Instant time, double decibels) {}
