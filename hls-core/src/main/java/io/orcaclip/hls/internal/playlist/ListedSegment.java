package io.orcaclip.hls.internal.playlist;

import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.MediaSegment;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One segment, as its playlist writes it.
 *
 * @param reference its URI line. It is resolved only when asked for, since most entries never are.
 * @param nanos its {@code EXTINF}
 * @param dateEndsInZ whether the date's zone is written as Z, not as an offset
 */
public record ListedSegment(
        long sequence,
        URI playlist,
        String reference,
        @Nullable ByteRange range,
        long nanos,
        @Nullable Instant date,
        boolean dateEndsInZ,
        @Nullable Resource init,
        boolean discontinuity,
        boolean gap) {

    /** Returns a file beside a playlist that does not list it. */
    public static ListedSegment unlisted(URI playlist, String name) {
        return new ListedSegment(0, playlist, name, null, 0, null, false, null, false, false);
    }

    public Resource media() {
        // The parser has refused every reference that is no URI, so no line number is needed.
        return new Resource(new PlaylistLine(playlist, 0, reference).uri(reference), Optional.ofNullable(range));
    }

    MediaSegment resolved() {
        return new MediaSegment(
                sequence,
                media(),
                Duration.ofNanos(nanos),
                Optional.ofNullable(date),
                Optional.ofNullable(init),
                discontinuity,
                gap);
    }

    /** Returns the last part of the path. */
    public String fileName() {
        return UsualLines.isFileName(reference) ? reference : Uris.fileName(media().uri());
    }
}
