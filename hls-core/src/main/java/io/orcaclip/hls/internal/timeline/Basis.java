package io.orcaclip.hls.internal.timeline;

/** What a segment's start rests on. The API's {@code Timing} has the same names, and explains them. */
public enum Basis {
    DATED,
    SUMMED,
    ESTIMATED,
    TIMESTAMPS
}
