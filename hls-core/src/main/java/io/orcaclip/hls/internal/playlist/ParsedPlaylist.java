package io.orcaclip.hls.internal.playlist;

import io.orcaclip.hls.MediaPlaylist;
import io.orcaclip.hls.MultivariantPlaylist;
import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import io.orcaclip.hls.Playlist;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a playlist says. It has segments, or else variants and renditions. */
public record ParsedPlaylist(
        URI uri,
        boolean multivariant,
        List<ListedSegment> segments,
        Optional<Duration> targetDuration,
        boolean ended,
        List<Variant> variants,
        List<Rendition> renditions) {
    /** Returns the same with every reference resolved, which is too slow for the thousands that a request passes over. */
    public Playlist resolved() {
        return multivariant
                ? new MultivariantPlaylist(uri, variants, renditions)
                : new MediaPlaylist(
                        uri,
                        targetDuration,
                        segments.stream().map(ListedSegment::resolved).toList(),
                        ended);
    }
}
