package io.orcaclip.noise.internal.pipeline;

/**
 * One row of both tables.
 *
 * @param time its start, in microseconds since the epoch
 * @param values the bands, then the broadband columns, in dB
 * @param complete whether it had all its frames; if not, audio that arrives late can still change it
 */
record NoiseRow(long time, double[] values, boolean complete) {}
