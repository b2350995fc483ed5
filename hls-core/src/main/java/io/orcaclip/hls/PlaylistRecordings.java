package io.orcaclip.hls;

import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import java.net.URI;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The audio of a lone playlist. */
final class PlaylistRecordings implements Recordings {
    private static final Pattern AUDIO_CODEC = Pattern.compile("(mp4a|ac-3|ec-3|mp3).*");

    /** Numbers count from the first segment that was ever seen, which is the one that a given start dates. */
    private record Loaded(long firstSequence, List<Entry> entries, Track track) {}

    private final Archive source;
    private final Fetcher fetcher;
    private final Cached<Loaded> loaded = new Cached<>();

    PlaylistRecordings(Archive source, Fetcher fetcher) {
        this.source = source;
        this.fetcher = fetcher;
    }

    @Override
    public Step at(Instant instant, Freshness freshness) {
        Optional<Track.Slot> slot = track(freshness).from(instant);
        if (slot.isPresent() && !slot.get().start().isAfter(instant)) {
            return Step.of(slot.get(), instant, FAR_FUTURE);
        }
        return Step.gap(instant, slot.map(Track.Slot::start).orElse(FAR_FUTURE), Gap.Reason.NOT_RECORDED);
    }

    @Override
    public List<Window> audio(Window period, Freshness freshness) {
        return track(freshness).windows(segment -> true);
    }

    @Override
    public List<Window> nearest(Window window, Freshness freshness) {
        return Recordings.nearestAmong(audio(window, freshness), window);
    }

    private Track track(Freshness freshness) {
        return loaded.get(freshness.playlists(), old -> load(old.filter(known -> !known.entries.isEmpty()))).track;
    }

    private Loaded load(Optional<Loaded> old) {
        MediaPlaylist playlist = mediaPlaylist();
        List<MediaSegment> segments = playlist.segments();
        if (segments.isEmpty()) {
            return old.orElse(new Loaded(0, List.of(), new Track(List.of())));
        }
        boolean dated = segments.stream().anyMatch(segment -> segment.date().isPresent());
        if (!dated && source.playlistStart().isEmpty()) {
            throw new IllegalArgumentException(playlist.uri() + " has no EXT-X-PROGRAM-DATE-TIME. Say when its first "
                    + "segment starts, with --playlist-start or Archive.playlist(uri, start).");
        }
        long first = Math.min(
                segments.get(0).sequence(), old.map(Loaded::firstSequence).orElse(Long.MAX_VALUE));
        List<Entry> entries = segments.stream()
                .map(media -> new Entry("", media.sequence() - first, media, playlist.uri(), true))
                .toList();
        if (old.isPresent() && entries.get(0).number() > 0) {
            if (!dated && !Entry.connects(old.get().entries, entries)) {
                throw unusable(
                        playlist.uri(),
                        "has no dates and has moved on past the segments that were last read. "
                                + "Open it again with a new start");
            }
            entries = Entry.merged(old.get().entries, entries);
        }
        return new Loaded(
                first, entries, new Placement(entries, source.playlistStart().orElse(Instant.EPOCH)).track());
    }

    private MediaPlaylist mediaPlaylist() {
        Playlist playlist = read(source.uri(), source.uri());
        if (playlist instanceof MultivariantPlaylist variants) {
            playlist = read(variants.uri(), choose(variants));
        }
        if (playlist instanceof MediaPlaylist media) {
            return media;
        }
        throw unusable(playlist.uri(), "lists variants where segments belong. Name a media playlist instead");
    }

    private Playlist read(URI referrer, URI uri) {
        Fetcher.Body body = fetcher.readReferenced(
                        referrer, Resource.whole(uri), fetcher.limits().playlist())
                .orElseThrow(() -> new HlsException(
                        HlsException.Kind.UNREADABLE,
                        uri,
                        "The playlist " + uri + " does not exist. Check its address."));
        String text = body.text();
        if (text.contains("#EXT-X-DEFINE:")) {
            throw unusable(uri, "uses variables (EXT-X-DEFINE), which are not supported. Write their values out");
        }
        return Playlist.parse(text, body.uri());
    }

    private static URI choose(MultivariantPlaylist playlist) {
        Optional<Variant> best = playlist.variants().stream()
                .max(Comparator.comparing(PlaylistRecordings::isAudioOnly).thenComparing(Variant::bandwidth));
        Optional<String> group = best.flatMap(Variant::audioGroup);
        return playlist.renditions().stream()
                .filter(rendition -> rendition.type().equals("AUDIO"))
                .filter(rendition -> best.isEmpty() || group.equals(Optional.of(rendition.group())))
                .max(Comparator.comparing(Rendition::isDefault))
                .flatMap(Rendition::uri)
                .or(() -> best.map(Variant::uri))
                .orElseThrow(
                        () -> unusable(playlist.uri(), "lists no variant with audio. Name a media playlist instead"));
    }

    private static boolean isAudioOnly(Variant variant) {
        return !variant.codecs().isEmpty() && variant.codecs().stream().allMatch(AUDIO_CODEC.asMatchPredicate());
    }

    private static HlsException unusable(URI playlist, String why) {
        return new HlsException(HlsException.Kind.UNSUPPORTED, playlist, playlist + " " + why + ".");
    }
}
