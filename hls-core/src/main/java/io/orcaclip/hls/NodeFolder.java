package io.orcaclip.hls;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a node: what its playlists list and, where they fall short, what its listing shows. */
final class NodeFolder {
    private static final Logger LOG = LoggerFactory.getLogger(NodeFolder.class);
    private static final Pattern SEGMENT_NAME = Pattern.compile("live(\\d{1,7})\\.ts");

    /** Any line after an EXTINF parses as a URI, garbage too. */
    private static final Pattern FILE_NAME = Pattern.compile("[\\w.-]+\\.\\w{2,4}");

    private static final String LIVE = "live.m3u8";
    private static final String WHOLE = "archive.m3u8";

    private record Listed(List<Entry> entries, Track track) {}

    private record Completed(Listed listed, Map<String, Long> files, Track track) {}

    private final ArchiveTree tree;
    private final String prefix;
    private final Instant origin;
    private final Cached<Listed> listed = new Cached<>();
    private final Cached<Map<String, Long>> files = new Cached<>();
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Completed completed;

    NodeFolder(ArchiveTree tree, String prefix, Instant origin) {
        this.tree = tree;
        this.prefix = prefix;
        this.origin = origin;
    }

    /** Returns what the playlists list. */
    Track listed(Freshness freshness) {
        return playlists(freshness).track;
    }

    /** Returns a track that can answer for an instant, listing the folder only if the playlists cannot. */
    Track trackFor(Instant instant, Freshness freshness) {
        Track track = listed(freshness);
        return track.explains(instant) || !freshness.listsFiles() ? track : completed(freshness).track;
    }

    /** Returns the time of the segments that are there and not empty. */
    List<Window> audio(Freshness freshness) {
        Completed all = completed(freshness);
        return all.track.windows(segment -> {
            String name = Uris.fileName(segment.media().uri());
            // A name of another form may lie outside this folder, where the listing says nothing of it.
            return all.files.getOrDefault(name, numberOf(name).isPresent() ? 0L : 1L) > 0;
        });
    }

    private Listed playlists(Freshness freshness) {
        return listed.get(freshness.playlists(), old -> {
            List<Entry> entries = load(old.map(Listed::entries).orElse(List.of()));
            return new Listed(entries, new Placement(entries, origin).track());
        });
    }

    private List<Entry> load(List<Entry> known) {
        List<Entry> live = read(LIVE);
        if (!live.isEmpty() && live.get(0).number() == 0) {
            return live;
        }
        if (!Entry.connects(known, live)) {
            return Entry.merged(read(WHOLE), live);
        }
        // A rolling playlist that has only moved on does not need the long one again.
        List<Entry> both = Entry.merged(known, live);
        return both.size() == both.get(both.size() - 1).number() + 1 ? both : Entry.merged(read(WHOLE), both);
    }

    /** Returns a playlist's entries up to any damage, since the listing can stand in for the rest. */
    private List<Entry> read(String name) {
        Resource playlist = Resource.whole(Uris.child(tree.root(), prefix + name));
        Optional<Fetcher.Body> body =
                tree.fetcher().read(playlist, tree.fetcher().limits().playlist());
        if (body.isEmpty()) {
            return List.of();
        }
        String text = body.get().text();
        var parser = new PlaylistParser(body.get().uri());
        try {
            // A last line that was cut off could pass for another file's name.
            parser.parse(text.strip().endsWith(".ts") ? text : text.substring(0, text.lastIndexOf('\n') + 1));
        } catch (HlsException e) {
            if (e.kind() != HlsException.Kind.MALFORMED) {
                throw e;
            }
            if (warnings.add(name)) {
                LOG.warn("{} Until then, what it does not list is placed by its number.", e.getMessage());
            }
        }
        return parser.segmentsSoFar().stream()
                .takeWhile(media ->
                        FILE_NAME.matcher(Uris.fileName(media.media().uri())).matches())
                .map(media ->
                        new Entry(prefix, numberOf(media), media, body.get().uri(), true))
                .toList();
    }

    private Completed completed(Freshness freshness) {
        Listed playlists = playlists(freshness);
        Map<String, Long> sizes =
                files.get(freshness.listings(), old -> tree.listing().files(prefix));
        Completed known = completed;
        if (known == null || !same(known.listed, playlists) || !same(known.files, sizes)) {
            known = new Completed(playlists, sizes, withUnlisted(playlists, sizes.keySet()));
            completed = known;
        }
        return known;
    }

    private Track withUnlisted(Listed playlists, Set<String> names) {
        Set<Long> numbers = playlists.entries.stream().map(Entry::number).collect(Collectors.toSet());
        Duration usual = Placement.usualDuration(playlists.entries);
        URI playlist = Uris.child(tree.root(), prefix + LIVE);
        List<Entry> unlisted = new ArrayList<>();
        for (String name : names) {
            OptionalLong number = numberOf(name);
            if (number.isPresent() && numbers.add(number.getAsLong())) {
                var file = Resource.whole(Uris.child(tree.root(), prefix + name));
                var media = new MediaSegment(
                        number.getAsLong(), file, usual, Optional.empty(), Optional.empty(), false, false);
                unlisted.add(new Entry(prefix, media.sequence(), media, playlist, false));
            }
        }
        if (unlisted.isEmpty()) {
            return playlists.track;
        }
        return new Placement(Entry.interleaved(playlists.entries, unlisted), origin).track();
    }

    private static long numberOf(MediaSegment media) {
        // A sequence number too large for a folder would overflow the clock.
        return numberOf(Uris.fileName(media.media().uri())).orElse(Math.min(media.sequence(), Integer.MAX_VALUE));
    }

    private static OptionalLong numberOf(String name) {
        Matcher matcher = SEGMENT_NAME.matcher(name);
        return matcher.matches() ? OptionalLong.of(Long.parseLong(matcher.group(1))) : OptionalLong.empty();
    }

    private static boolean same(Object a, Object b) {
        return a == b;
    }
}
