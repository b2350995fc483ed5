package io.orcaclip.hls;

import java.time.Instant;
import java.util.Locale;

/**
 * Time without audio.
 *
 * @param window the time that is missing
 * @param reason why it is missing
 */
public record Gap(Window window, Reason reason) implements Span {
    /** Why audio is missing. Later releases may add reasons. */
    public enum Reason {
        /** No stream covers the time, as between two restarts of a node. */
        NOT_RECORDED("nothing was recorded"),
        /** The stream had a segment there, but the archive does not hold it, or not yet. */
        SEGMENT_MISSING("a segment is missing"),
        /** The segment has no bytes. */
        SEGMENT_EMPTY("a segment is empty"),
        /** The segment, or its remainder, is not audio that can be decoded. */
        SEGMENT_UNDECODABLE("a segment cannot be decoded"),
        /** The segment ends before its playlist says. */
        SEGMENT_SHORT("a segment is cut short"),
        /** The playlist marks the segment with {@code EXT-X-GAP}. */
        MARKED("the playlist marks a gap");

        private final String description;

        Reason(String description) {
            this.description = description;
        }

        /** Returns the spelling in sidecars, such as {@code segment_missing}. */
        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns a clause for people, such as "a segment is missing". */
        public String description() {
            return description;
        }
    }

    /** Returns the first missing instant. */
    public Instant start() {
        return window.start();
    }

    /** Returns the first instant after the gap. */
    public Instant end() {
        return window.end();
    }
}
