package io.orcaclip.hls.internal.playlist;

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

    public record Variant(URI uri, long bandwidth, List<String> codecs, Optional<String> audioGroup) {}

    public record Rendition(String type, String group, String name, Optional<URI> uri, boolean isDefault) {}
}
