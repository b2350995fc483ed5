package io.orcaclip.clip;

/** Which of a source's channels to keep. A mono source serves as both left and right. */
public enum Channel {
    /** Mono: the mean of all channels. */
    MIX,
    /** Mono: the first channel. */
    LEFT,
    /** Mono: the second channel. */
    RIGHT,
    /** Stereo: the first two channels. */
    BOTH;

    /** Returns how many channels come out: 2 for {@link #BOTH}, else 1. */
    public int count() {
        return this == BOTH ? 2 : 1;
    }
}
