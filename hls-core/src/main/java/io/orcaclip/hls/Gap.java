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
        /** No stream covers the time, as between two restarts of a node, or while its capture stalled. */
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
        MARKED("the playlist marks a gap"),
        /** The segment's timestamps or length fit neither the playlist nor its neighbours, as when files were swapped. */
        SEGMENT_MISPLACED("a segment does not fit its place in the playlist, so its time is not known");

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
