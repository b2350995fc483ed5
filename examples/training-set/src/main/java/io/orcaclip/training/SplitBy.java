package io.orcaclip.training;

/** What goes to one split as a whole. */
public enum SplitBy {
    /** A day on the Pacific clock, for all feeds. Rows that run on over midnight stay with the day before. */
    DAY,
    /** A hydrophone. */
    FEED
}
