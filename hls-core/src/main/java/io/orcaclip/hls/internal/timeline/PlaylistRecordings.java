package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.SettingNames;
import io.orcaclip.hls.internal.cache.ArchiveCache;
import io.orcaclip.hls.internal.cache.KeptTexts;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.playlist.ParsedPlaylist;
import io.orcaclip.hls.internal.playlist.PlaylistParser;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.TextSource;
import java.net.URI;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** The audio of a lone playlist. */
final class PlaylistRecordings implements Recordings {
    private static final Pattern AUDIO_CODEC = Pattern.compile("(mp4a|ac-3|ec-3|mp3).*");

    /** Numbers count from the first segment that was ever seen, which is the one that a given start dates. */
    private record Known(long firstSequence, List<Entry> entries, Recording recording) {}

    private final URI uri;
    private final Optional<Instant> start;
    private final KeptTexts<Known> known;
    private volatile long textChecksum;

    PlaylistRecordings(URI uri, Optional<Instant> start, ArchiveCache cache) {
        this.uri = uri;
        this.start = start;
        this.known = new KeptTexts<>(
                cache,
                "playlist " + start,
                (source, old) -> load(source, old.filter(last -> !last.entries.isEmpty())),
                read -> read.recording.hasEnded() && cache.isSettled(read.recording.lastListedStart()));
    }

    /** Tells this recording from others that were at its address before, whose segments may have had the same names. */
    String version() {
        return start + " " + textChecksum;
    }

    @Override
    public TimelineStep at(Instant instant, Freshness freshness, Map<String, ResumePoint> resumePoints) {
        Recording recording = recording(freshness);
        var search = new InstantSearch(instant);
        return search.ask(recording, resumePoints.get(recording.id())).orElseGet(() -> search.hole(TimelineStep.NEVER));
    }

    @Override
    public List<Window> audio(Window period, Freshness freshness) {
        return recording(freshness).periods(entry -> true);
    }

    @Override
    public List<Window> audioAround(Window period, Freshness freshness) {
        return audio(period, freshness);
    }

    private Recording recording(Freshness freshness) {
        // Another stream may have taken this address, so the copy on disk serves only when there is no connection.
        return known.get(freshness.playlists(), false).recording;
    }

    private Known load(TextSource source, Optional<Known> old) {
        ParsedPlaylist playlist = mediaPlaylist(source);
        List<ListedSegment> segments = playlist.segments();
        if (segments.isEmpty()) {
            return old.orElse(known(0, List.of(), Instant.EPOCH, false));
        }
        long first = Math.min(
                segments.get(0).sequence(), old.map(Known::firstSequence).orElse(Long.MAX_VALUE));
        List<Entry> entries = segments.stream()
                .map(line -> new Entry(line.sequence() - first, line, Entry.Trust.LISTED))
                .toList();
        Optional<Instant> date = InventedDates.mark(entries, null).stream()
                .map(Entry::date)
                .filter(Objects::nonNull)
                .findFirst();
        Instant origin = date.or(() -> start).orElseThrow(() -> undated(playlist));
        if (old.isPresent() && entries.get(0).number() > 0) {
            if (date.isEmpty() && !Entry.connects(old.get().entries, entries)) {
                throw unusable(
                        playlist.uri(),
                        "has no dates and has moved on past the segments that were last read. Open it again with a new start");
            }
            entries = Entry.merged(old.get().entries, entries);
        }
        return known(first, entries, origin, playlist.ended());
    }

    private static IllegalArgumentException undated(ParsedPlaylist playlist) {
        boolean invented = playlist.segments().stream().anyMatch(segment -> segment.date() != null);
        return new IllegalArgumentException(Secrets.hidden(playlist.uri())
                + (invented ? " was repaired, and its dates are made up." : " has no EXT-X-PROGRAM-DATE-TIME.")
                + " Say when its first segment starts, with " + SettingNames.PLAYLIST_START + ".");
    }

    private static Known known(long firstSequence, List<Entry> entries, Instant origin, boolean ended) {
        return new Known(
                firstSequence,
                entries,
                new Recording("", new PlaylistTimes(InventedDates.mark(entries, null), origin, false), ended));
    }

    private ParsedPlaylist mediaPlaylist(TextSource source) {
        ParsedPlaylist playlist = read(source, uri, uri);
        if (playlist.multivariant()) {
            playlist = read(source, playlist.uri(), choose(playlist));
        }
        if (playlist.multivariant()) {
            throw unusable(playlist.uri(), "lists variants where segments belong. Name a media playlist instead");
        }
        return playlist;
    }

    private ParsedPlaylist read(TextSource source, URI referrer, URI playlist) {
        Fetcher.checkReference(referrer, playlist);
        Fetcher.Body body = source.readText(playlist)
                .orElseThrow(() -> new HlsException(
                        HlsException.Kind.UNREADABLE,
                        playlist,
                        "The playlist " + playlist + " does not exist. Check its address."));
        if (body.text().contains("#EXT-X-DEFINE:")) {
            throw unusable(playlist, "uses variables (EXT-X-DEFINE), which are not supported. Write their values out");
        }
        var checksum = new CRC32C();
        checksum.update(body.bytes());
        textChecksum = checksum.getValue();
        return PlaylistParser.parse(body.bytes(), body.uri());
    }

    private static URI choose(ParsedPlaylist playlist) {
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
