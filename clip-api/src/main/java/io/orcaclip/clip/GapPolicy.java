package io.orcaclip.clip;

/** What to do when a part of a window has no audio. A window with no audio at all always fails. */
public enum GapPolicy {
    /** Throw {@link GapException}, and store nothing. */
    FAIL,
    /** Fill in zeros, and list the gap. */
    SILENCE
}
