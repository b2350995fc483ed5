package io.orcaclip.training.labels;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PlaylistEntry;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.hls.Feed;
import io.orcaclip.training.internal.Outage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Listeners, moderators and detectors all name a place in a playlist. This finds the segment there, and its true time.
 * If the archive fails, a method throws {@link IllegalArgumentException}, so that the one label fails and
 * the others go on. Thread-safe.
 */
final class ArchiveClock {
    /** Nodes restart about daily. A time that lies further from a folder's epoch is not in that folder. */
    static final Duration LONGEST_FOLDER = Duration.ofDays(2);

    private static final int THREADS = 16;

    /** A position in the playlist of the folder with this epoch. */
    record Place(Feed feed, Instant epoch, Duration position) {
        Place plus(Duration later) {
            return new Place(feed, epoch, position.plus(later));
        }
    }

    /**
     * When a place sounded, to the millisecond.
     *
     * @param rolling whether the playlist shows only its newest entries, so that a count may have begun at any of them
     * @param rewritten whether the playlist may have read otherwise when the place was named
     */
    record Sounded(Instant time, boolean rolling, boolean rewritten) {}

    private final Clipper clipper;
    private final boolean readsArchive;
    private final DoubleConsumer progress;
    private final AtomicInteger unconfirmed = new AtomicInteger();
    private volatile @Nullable ClipException outage;

    ArchiveClock(Clipper clipper, boolean readsArchive, DoubleConsumer progress) {
        this.clipper = clipper;
        this.readsArchive = readsArchive;
        this.progress = progress;
    }

    /** The epoch of the folder that was being recorded at this time, if the archive has it. */
    Optional<Instant> folderAt(Feed feed, Instant time) {
        return ask(() -> clipper.folderEpoch(feed, time).stream()
                        .mapToObj(Instant::ofEpochSecond)
                        .findFirst())
                .filter(epoch -> time.isBefore(epoch.plus(LONGEST_FOLDER)));
    }

    /** The entries of a folder's playlist, at least up to a place if there are so many. */
    List<PlaylistEntry> entriesUpTo(Place place) {
        return ask(() -> Optional.of(clipper.playlist(place.feed, place.epoch.getEpochSecond(), place.position)))
                .orElse(List.of());
    }

    /** If the archive does not have the place, this assumes that no capture was lost, and counts it for a warning. */
    Sounded sounded(Place place) {
        return lookUp(place)
                .orElseGet(() -> unconfirmed(place.epoch.plus(place.position).plus(clipper.clockOffset())));
    }

    /** The same for a time on the player's clock, which is a folder's epoch plus a position. */
    Sounded sounded(Feed feed, Instant shown) {
        return folderAt(feed, shown)
                .map(epoch -> sounded(new Place(feed, epoch, Duration.between(epoch, shown))))
                .orElseGet(() -> unconfirmed(shown.plus(clipper.clockOffset())));
    }

    Optional<Sounded> lookUp(Place place) {
        return ask(() -> clipper.playerTime(place.feed, place.epoch.getEpochSecond(), place.position))
                .map(exact -> new Sounded(
                        exact.time().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS),
                        exact.rolling(),
                        entriesUpTo(place).stream()
                                .anyMatch(entry ->
                                        entry.rewritten() && entry.position().compareTo(place.position) <= 0)));
    }

    /** Takes a time as it is, and counts it for a warning. */
    Sounded unconfirmed(Instant time) {
        unconfirmed.incrementAndGet();
        return new Sounded(time, false, false);
    }

    /** Tells the user of the times that the archive did not confirm, and of those that are in doubt. */
    void warn(LabelList list) {
        if (unconfirmed.get() > 0) {
            list.warn((readsArchive ? "the archive has no playlist for " : "the archive was not asked about ")
                    + unconfirmed
                    + " of the times, so they go by the playlist's clock, which runs behind after lost capture.");
        }
        if (list.doubtfulTimes() > 0) {
            list.warn("rows marked doubtful_time: " + list.doubtfulTimes()
                    + ". Their playlist is a rolling or a rewritten"
                    + " one, or two of a detector's rules could apply. An export leaves them out.");
        }
    }

    /** Applies a function that asks this clock to many labels at once, and keeps their order. */
    <T, R> List<R> map(List<T> labels, Function<T, R> place) throws IOException, InterruptedException {
        Map<Integer, R> placed = new TreeMap<>();
        try {
            Background.forEach(
                    "orcaclip-labels",
                    THREADS,
                    IntStream.range(0, labels.size()).boxed().toList(),
                    i -> {
                        R result = place.apply(labels.get(i));
                        synchronized (placed) {
                            placed.put(i, result);
                            progress.accept((double) placed.size() / labels.size());
                        }
                    });
        } catch (CancellationException e) {
            if (Thread.interrupted()) throw new InterruptedException();
            throw e;
        }
        return List.copyOf(placed.values());
    }

    private <T> Optional<T> ask(Supplier<Optional<T>> question) {
        if (!readsArchive) return Optional.empty();
        ClipException down = outage;
        if (down != null)
            throw new IllegalArgumentException("not tried, because the archive is down: " + down.getMessage());
        try {
            return question.get();
        } catch (UnknownFeedException e) {
            return Optional.empty();
        } catch (ClipException e) {
            // Many labels may share one folder that is refused. Only a failure to connect says that all will fail.
            if (Outage.caused(e)) outage = e;
            throw new IllegalArgumentException("its time cannot be looked up in the archive: " + e.getMessage(), e);
        }
    }
}
