package io.orcaclip.noise.internal.recording;

import java.time.Instant;

/**
 * When a file starts, and how that is known.
 *
 * @param datedBy the source and its zone, in words
 * @param recorder what tells this recorder's files from another's: the name before its time, or a clip's feed
 */
public record FileTime(Instant start, Source source, String datedBy, String recorder) {
    /** Where a time comes from. */
    public enum Source {
        /** A clip's sidecar, which is exact to the sample. */
        SIDECAR,
        /** A log, header or name that says its zone. */
        STATED_ZONE,
        /** A recorder's clock, read in the survey's zone. */
        USERS_ZONE
    }
}
