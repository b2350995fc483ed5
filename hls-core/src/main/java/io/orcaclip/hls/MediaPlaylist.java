package io.orcaclip.hls;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A list of segments.
 *
 * @param uri where it came from
 * @param targetDuration its {@code EXT-X-TARGETDURATION}: a bound, never a segment's length
 * @param segments its entries, in order
 * @param ended whether it has {@code EXT-X-ENDLIST}
 */
public record MediaPlaylist(URI uri, Optional<Duration> targetDuration, List<MediaSegment> segments, boolean ended)
        implements Playlist {
    /** Copies the list. */
    public MediaPlaylist {
        segments = List.copyOf(segments);
    }
}
