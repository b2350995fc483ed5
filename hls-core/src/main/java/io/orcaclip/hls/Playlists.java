package io.orcaclip.hls;

import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.playlist.ParsedPlaylist;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Turns the parser's values into the API's. */
final class Playlists {
    private Playlists() {}

    static Playlist wrap(ParsedPlaylist parsed) {
        if (parsed.multivariant()) {
            return new MultivariantPlaylist(
                    parsed.uri(),
                    parsed.variants().stream()
                            .map(v -> new Variant(v.uri(), v.bandwidth(), v.codecs(), v.audioGroup()))
                            .toList(),
                    parsed.renditions().stream()
                            .map(r -> new Rendition(r.type(), r.group(), r.name(), r.uri(), r.isDefault()))
                            .toList());
        }
        List<MediaSegment> segments =
                parsed.segments().stream().map(Playlists::wrap).toList();
        return new MediaPlaylist(parsed.uri(), parsed.targetDuration(), segments, parsed.ended());
    }

    private static MediaSegment wrap(ListedSegment listed) {
        return new MediaSegment(
                listed.sequence(),
                Resource.of(listed.media()),
                Duration.ofNanos(listed.nanos()),
                Optional.ofNullable(listed.date()),
                Optional.ofNullable(listed.init()).map(Resource::of),
                listed.discontinuity(),
                listed.gap());
    }
}
