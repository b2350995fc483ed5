package io.orcaclip.noise.internal.recording;

import java.time.Instant;

/**
 * When a file starts, and how that is known.
 *
 * @param recorder what tells this recorder's files from another's: the name before its time, or a clip's feed
 */
public record FileTime(Instant start, Source source, String recorder) {
    /** Where a time comes from. */
    public enum Source {
        /** A clip's sidecar, which is exact to the sample. */
        SIDECAR,
        /** The recorder's own log or header. */
        RECORDER,
        /** A name that says its zone. */
        ZONED_NAME,
        /** A name, read in the survey's zone. */
        LOCAL_NAME
    }
}
