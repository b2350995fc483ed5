package io.orcaclip.noise.internal.netcdf;

/**
 * An axis of variables.
 *
 * @param length 0 for the one along which records are appended
 */
public record Dimension(String name, int length) {}
