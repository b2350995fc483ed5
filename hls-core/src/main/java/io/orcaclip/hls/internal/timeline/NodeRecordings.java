package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.SettingNames;
import io.orcaclip.hls.internal.Tasks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The folders of one node, joined in time. Where two overlap, the newer wins for as long as it has audio. */
final class NodeRecordings implements Recordings {
    /** How far back folders are asked whether they still run. The newest one is asked however old it is. */
    private static final long OVERLAP_SECONDS = 48 * 3600;

    private static final int MOST_OVERLAPPING = 3;
    private static final int MOST_FOLDERS_ASKED = 12;
    private static final int PARALLEL_FOLDERS = 8;

    private final ArchiveTree tree;
    private final String slug;
    private final String prefix;
    private final FolderIndex index;
    private final Supplier<PlannedWindows> plan;

    /** How long before its epoch a folder's audio might start, by its dates or by a negative clock offset. */
    private final long leadSeconds;

    NodeRecordings(ArchiveTree tree, Feed feed, Supplier<PlannedWindows> plan) {
        this.plan = plan;
        this.tree = tree;
        this.slug = feed.slug();
        this.prefix = feed.node() + "/hls/";
        this.index = new FolderIndex(tree, prefix);
        this.leadSeconds = 60 + tree.clockOffset().abs().toSeconds();
    }

    @Override
    public TimelineStep at(Instant instant, Freshness freshness, Map<String, ResumePoint> resumePoints) {
        long second = instant.getEpochSecond();
        var search = new InstantSearch(instant);
        int begun = 0;
        int ended = 0;
        long newerEpoch = second;
        for (long epoch : newestFirst(second, second, freshness)) {
            NodeFolder folder = cachedFolder(epoch);
            ResumePoint resume = resumePoints.get(folder.id());
            // An older folder that stopped before the next one began is not worth a listing.
            boolean stopped = ended > 0
                    && folder.listed(freshness)
                            .from(Instant.ofEpochSecond(newerEpoch))
                            .isEmpty();
            boolean mayBePartial = ended == 0 && freshness.diskWillDo();
            Recording recording = (mayBePartial ? folder.beginning(plan.get()) : Optional.<Recording>empty())
                    .filter(beginning -> search.isWellInside(beginning, resume))
                    .orElseGet(() -> folder.recordingThat(
                            listed -> search.isAnsweredBy(listed, resume),
                            stopped ? freshness.withoutFiles() : freshness));
            Optional<TimelineStep> found = search.ask(recording, resume);
            if (found.isPresent()) {
                return found.get();
            }
            if (epoch <= second && recording.size() > 0) {
                ended++;
                newerEpoch = epoch;
            }
            if (ended >= MOST_OVERLAPPING || (epoch <= second && ++begun >= MOST_FOLDERS_ASKED)) {
                break;
            }
        }
        return search.hole(index.after(second - OVERLAP_SECONDS, second + leadSeconds, freshness)
                .map(epoch -> Instant.ofEpochSecond(epoch - leadSeconds))
                .orElse(TimelineStep.NEVER));
    }

    /** Returns the folders that could hold audio between two seconds. */
    private Collection<Long> newestFirst(long from, long to, Freshness freshness) {
        NavigableSet<Long> near = index.between(from - OVERLAP_SECONDS, to + leadSeconds, freshness);
        if (near.floor(from - tree.clockOffset().toSeconds()) != null) {
            return near.descendingSet();
        }
        List<Long> epochs = new ArrayList<>(near.descendingSet());
        index.before(from - OVERLAP_SECONDS, freshness).ifPresent(epochs::add);
        return epochs;
    }

    @Override
    public List<Window> audio(Window period, Freshness freshness) {
        long from = period.start().getEpochSecond();
        List<Long> epochs = new ArrayList<>();
        int earlier = 0;
        for (long epoch : newestFirst(from, period.end().getEpochSecond(), freshness)) {
            if (epoch < from && ++earlier > MOST_OVERLAPPING) {
                break;
            }
            epochs.add(epoch);
        }
        Queue<Window> audio = new ConcurrentLinkedQueue<>();
        Tasks.forEach(
                epochs,
                "list",
                PARALLEL_FOLDERS,
                epoch -> audio.addAll(folder(epoch).audio(freshness)),
                () -> {});
        return List.copyOf(audio);
    }

    @Override
    public List<Window> audioAround(Window period, Freshness freshness) {
        long start = period.start().getEpochSecond();
        long end = period.end().getEpochSecond();
        List<Window> audio = new ArrayList<>();
        Optional<Long> epoch = index.before(start + 1, freshness);
        for (int i = 0; epoch.isPresent() && i < MOST_FOLDERS_ASKED; i++) {
            if (collect(epoch.get(), freshness, audio, part -> part.start().isBefore(period.start()))) {
                break;
            }
            epoch = index.before(epoch.get(), freshness);
        }
        long from = end - OVERLAP_SECONDS;
        epoch = Optional.ofNullable(index.between(from, end, freshness).floor(end))
                .or(() -> index.after(from, end, freshness));
        for (int i = 0; epoch.isPresent() && i < MOST_FOLDERS_ASKED; i++) {
            if (collect(epoch.get(), freshness, audio, part -> part.end().isAfter(period.end()))) {
                break;
            }
            epoch = index.after(from, epoch.get(), freshness);
        }
        return audio;
    }

    @Override
    public OptionalLong folderEpoch(Instant instant) {
        Optional<Long> epoch = index.before(instant.getEpochSecond() + 1, Freshness.REMEMBERED.notFromDisk());
        return epoch.map(OptionalLong::of).orElse(OptionalLong.empty());
    }

    @Override
    public List<PlayerPosition> playerPositions(long folderEpoch, long nanos) {
        Freshness freshness = Freshness.REMEMBERED.notFromDisk();
        return index.between(folderEpoch, folderEpoch, freshness).isEmpty()
                ? List.of()
                : cachedFolder(folderEpoch).playerPositions(nanos, freshness);
    }

    /** Adds a folder's audio to a list, and returns whether any of it is wanted. */
    private boolean collect(long epoch, Freshness freshness, List<Window> audio, Predicate<Window> wanted) {
        List<Window> found = cachedFolder(epoch).audio(freshness);
        audio.addAll(found);
        return found.stream().anyMatch(wanted);
    }

    /** Throws if the archive has no folder of this feed: most likely a slip of the keyboard. */
    void requireFolders() {
        if (index.after(0, 0, Freshness.REMEMBERED).isPresent()
                || index.after(0, 0, Freshness.fromNow(tree.time())).isPresent()) {
            return;
        }
        String held = tree.listing().folders(tree.fetcher(), "", "", name -> true).names().stream()
                .filter(name -> name.matches("rpi_\\w+"))
                .map(name -> name.substring("rpi_".length()))
                .limit(30)
                .collect(Collectors.joining(", "));
        throw new HlsException(
                HlsException.Kind.UNKNOWN_FEED,
                tree.root(),
                "Unknown feed '" + slug + "': " + tree.root() + " has no audio under " + prefix + ". "
                        + (held.isEmpty()
                                ? "It holds no feeds at all; check " + SettingNames.ARCHIVE + "."
                                : "Its feeds are: " + held + "."),
                held.isEmpty() ? SettingNames.ARCHIVE : null,
                null);
    }

    private NodeFolder cachedFolder(long epoch) {
        return tree.folders().get(prefix + epoch, key -> folder(epoch));
    }

    private NodeFolder folder(long epoch) {
        return new NodeFolder(tree, prefix + epoch + "/", Instant.ofEpochSecond(epoch));
    }
}
