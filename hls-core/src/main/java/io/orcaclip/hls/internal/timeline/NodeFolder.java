package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.cache.KeptTexts;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.playlist.PlaylistParser;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.TextSource;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of a node: what its playlists list and, where they fall short, what its listing shows. */
final class NodeFolder {
    private static final Logger LOG = LoggerFactory.getLogger(NodeFolder.class);
    private static final long NO_NUMBER = -1;

    /** Any line after an EXTINF parses as a URI, garbage too. */
    private static final Pattern FILE_NAME = Pattern.compile("[\\w.-]+\\.\\w{2,4}");

    private static final String LIVE = "live.m3u8";
    private static final String WHOLE = "archive.m3u8";

    private record Playlists(List<Entry> entries, boolean rolling, Recording recording) {}

    private record WithFiles(Playlists playlists, Map<String, Long> files, Recording recording) {}

    private final ArchiveTree tree;
    private final String prefix;
    private final Instant epoch;
    private final KeptTexts<Playlists> playlists;
    private final KeptTexts<Map<String, Long>> files;
    private final Cached<Recording> beginning;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private volatile @Nullable WithFiles withFiles;
    private volatile boolean ended;
    private volatile boolean readWhole;

    NodeFolder(ArchiveTree tree, String prefix, Instant epoch) {
        this.tree = tree;
        this.prefix = prefix;
        this.epoch = epoch;
        this.beginning = new Cached<>(tree.time());
        this.playlists = new KeptTexts<>(
                tree.cache(),
                "playlists " + prefix,
                this::readPlaylists,
                read -> tree.cache().isSettled(read.recording.lastListedStart()));
        this.files = new KeptTexts<>(
                tree.cache(),
                "files " + prefix,
                (pages, old) -> tree.listing().files(pages, prefix),
                sizes -> tree.cache()
                        .isSettled(recording(entriesOf(sizes.keySet())).lastListedStart()));
    }

    /** Returns the {@link Recording#id} of this folder's recordings. */
    String id() {
        return prefix;
    }

    /** Returns what the playlists list. */
    Recording listed(Freshness freshness) {
        return playlists(freshness).recording;
    }

    /** Returns what the playlists list up to a batch's last window here, unless all of it is at hand or as cheap. */
    Optional<Recording> beginning(PlannedWindows plan) {
        if (readWhole
                || tree.cache().isOn()
                || !tree.fetcher().playlistsComeUncompressed()
                || plan.during(epoch, TimelineStep.NEVER) == 0) {
            return Optional.empty();
        }
        var source = new PlaylistBeginning(tree.fetcher(), epoch, plan);
        return Optional.of(beginning.get(
                Freshness.REMEMBERED.playlists(),
                known -> true,
                old -> readPlaylists(source, Optional.empty()).recording));
    }

    /** Returns a recording that can answer a question, and lists the folder only if the playlists cannot. */
    Recording recordingThat(Predicate<Recording> answers, Freshness freshness) {
        Recording recording = listed(freshness);
        return answers.test(recording) || !freshness.listsFiles() ? recording : withFiles(freshness).recording;
    }

    /** Returns the time of the segments that are there and not empty. */
    List<Window> audio(Freshness freshness) {
        WithFiles all = withFiles(freshness);
        return all.recording.periods(entry -> {
            String name = entry.line().fileName();
            // A name of another form may lie outside this folder, where the listing says nothing of it.
            return all.files.getOrDefault(name, numberIn(name) == NO_NUMBER ? 1L : 0L) > 0;
        });
    }

    /** Returns where each entry begins for a player, from the first file on and, if they exist, past a position. */
    List<Recordings.PlayerPosition> playerPositions(long nanos, Freshness freshness) {
        boolean rolling = playlists(freshness).rolling;
        Recording recording = recordingThat(
                listed -> listed.fromNumber(0)
                                .filter(first -> first.number() == 0)
                                .isPresent()
                        && Recordings.PlayerPosition.reach(positions(listed, rolling), nanos),
                freshness);
        return positions(recording, rolling);
    }

    /** The player adds up the durations. Where a playlist has lost some since, each file counts as a usual one. */
    private static List<Recordings.PlayerPosition> positions(Recording recording, boolean rolling) {
        List<Recordings.PlayerPosition> positions = new ArrayList<>();
        long position = 0;
        for (int i = 0; i < recording.size(); i++) {
            TimedSegment segment = recording.get(i);
            if (i == 0 || segment.isInvented() || !segment.isListed()) {
                position += i == 0
                        ? segment.nanosByNumber()
                        : recording.times.usualLengthOf(recording.times.skippedBefore(i));
            }
            positions.add(new Recordings.PlayerPosition(segment, position, rolling));
            position += segment.nanos();
        }
        return positions;
    }

    private Playlists playlists(Freshness freshness) {
        readWhole = true;
        Playlists read = playlists.get(freshness.playlists(), freshness.diskWillDo());
        // A playlist that was absent or damaged when it was kept on disk may have been uploaded since.
        return read.entries.isEmpty() || !warnings.isEmpty() ? playlists.get(freshness.playlists(), false) : read;
    }

    private Playlists readPlaylists(TextSource source, Optional<Playlists> old) {
        List<Entry> live = read(source, LIVE);
        boolean rolling = !live.isEmpty() && live.get(0).number() > 0;
        List<Entry> entries = !rolling && !live.isEmpty()
                ? live
                : withEarlier(source, live, old.map(Playlists::entries).orElse(List.of()));
        return new Playlists(entries, rolling && live.get(0).line().sequence() > 0, recording(entries));
    }

    private List<Entry> withEarlier(TextSource source, List<Entry> live, List<Entry> known) {
        if (!Entry.connects(known, live)) {
            return Entry.merged(read(source, WHOLE), live);
        }
        // A rolling playlist that has only moved on does not need the long one again.
        List<Entry> both = Entry.merged(known, live);
        return both.size() == both.get(both.size() - 1).number() + 1 ? both : Entry.merged(read(source, WHOLE), both);
    }

    private Recording recording(List<Entry> entries) {
        return new Recording(
                prefix,
                new PlaylistTimes(InventedDates.mark(entries, epoch), epoch.plus(tree.clockOffset()), true),
                ended);
    }

    /** Returns a playlist's entries up to any damage, since the listing can stand in for the rest. */
    private List<Entry> read(TextSource source, String name) {
        Optional<Fetcher.Body> body = source.readText(Uris.child(tree.root(), prefix + name));
        if (body.isEmpty()) {
            return List.of();
        }
        var parser = new PlaylistParser(body.get().bytes(), body.get().uri());
        try {
            ended = parser.parse(endOfWholeLines(body.get().bytes())).ended();
        } catch (HlsException e) {
            if (e.kind() != HlsException.Kind.MALFORMED) {
                throw e;
            }
            if (warnings.add(name)) {
                LOG.warn("{} Until then, what it does not list is placed by its number.", e.getMessage());
            }
        }
        List<Entry> entries = new ArrayList<>(parser.segmentsSoFar().size());
        for (ListedSegment line : parser.segmentsSoFar()) {
            long number = numberIn(line.reference());
            if (number == NO_NUMBER && !FILE_NAME.matcher(line.fileName()).matches()) {
                break;
            }
            number = number != NO_NUMBER ? number : numberIn(line.fileName());
            entries.add(new Entry(number != NO_NUMBER ? number : line.sequence(), line, Entry.Trust.LISTED));
        }
        return Entry.merged(List.of(), entries);
    }

    /** A last line that was cut off could pass for another file's name, so it only counts if it ends in ".ts". */
    private static int endOfWholeLines(byte[] text) {
        int end = text.length;
        while (end > 0 && text[end - 1] != '\n') {
            end--;
        }
        return new String(text, end, text.length - end, StandardCharsets.UTF_8)
                        .strip()
                        .endsWith(".ts")
                ? text.length
                : end;
    }

    @SuppressWarnings("ReferenceEquality") // A reload gives new objects, and comparing their content would be slow.
    private WithFiles withFiles(Freshness freshness) {
        Playlists listed = playlists(freshness);
        Map<String, Long> sizes = files.get(freshness.listings(), freshness.diskWillDo());
        WithFiles known = withFiles;
        if (known == null || known.playlists != listed || known.files != sizes) {
            known = new WithFiles(listed, sizes, withUnlisted(listed, sizes.keySet()));
            withFiles = known;
        }
        return known;
    }

    private Recording withUnlisted(Playlists listed, Set<String> names) {
        List<Entry> all = Entry.merged(listed.entries, entriesOf(names));
        return all.size() == listed.entries.size() ? listed.recording : recording(all);
    }

    /** Returns an entry for each file that is named as a segment. */
    private List<Entry> entriesOf(Set<String> names) {
        URI playlist = Uris.child(tree.root(), prefix + LIVE);
        List<Entry> found = new ArrayList<>();
        for (String name : new TreeSet<>(names)) {
            long number = numberIn(name);
            if (number != NO_NUMBER) {
                found.add(new Entry(number, ListedSegment.unlisted(playlist, name), Entry.Trust.UNLISTED));
            }
        }
        return Entry.merged(List.of(), found);
    }

    /** Returns N for {@code liveN.ts} with up to seven digits. */
    static long numberIn(String name) {
        int end = name.length() - ".ts".length();
        if (end <= 4 || end > 11 || !name.startsWith("live") || !name.endsWith(".ts")) {
            return NO_NUMBER;
        }
        long number = 0;
        for (int at = 4; at < end; at++) {
            int digit = name.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return NO_NUMBER;
            }
            number = number * 10 + digit;
        }
        return number;
    }
}
