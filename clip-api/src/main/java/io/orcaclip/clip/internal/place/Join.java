package io.orcaclip.clip.internal.place;

/** How the timestamps of two segments meet. */
enum Join {
    /** The second segment's audio begins where the first one's ends. */
    RUNS_ON,
    JUMPS_FORWARD,
    /** Both begin with the same timestamp. */
    REPEATS,
    STEPS_BACK,
    /** One of them is unusable, or has no timestamp. */
    UNKNOWN;

    boolean goesBack() {
        return this == REPEATS || this == STEPS_BACK;
    }
}
