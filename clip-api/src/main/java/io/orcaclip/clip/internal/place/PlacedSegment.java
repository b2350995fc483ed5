package io.orcaclip.clip.internal.place;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.net.URI;
import java.time.Instant;

/**
 * A segment at the time when it sounded.
 *
 * @param nanos its length, by the playlist unless timestamps overruled that
 * @param confirmed whether its timestamps confirmed or set the start
 */
public record PlacedSegment(ListedSegment line, Instant start, long nanos, Timing timing, boolean confirmed) {
    static PlacedSegment asListed(TimedSegment segment, boolean confirmed) {
        return new PlacedSegment(segment.line(), segment.listedStart(), segment.nanos(), segment.timing(), confirmed);
    }

    public URI uri() {
        return line.media().uri();
    }
}
