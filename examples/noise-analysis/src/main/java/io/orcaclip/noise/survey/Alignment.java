package io.orcaclip.noise.survey;

/** Where time bins start. */
public enum Alignment {
    /** One bin starts on the recordings' first whole minute, and the others follow without a break. */
    MINUTE,
    /** On multiples of the bin's length since 1970-01-01T00:00Z: hourly bins on the hour. */
    CLOCK,
    /** On the first sample, and anew after every gap: for clips and duty cycles. */
    START
}
