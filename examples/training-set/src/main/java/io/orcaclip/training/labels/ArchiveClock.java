package io.orcaclip.training.labels;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PlayerTime;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.hls.Feed;
import java.net.ConnectException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the archive what the services' clocks mean. If the archive fails, a method throws {@link
 * IllegalArgumentException}, so that the one label fails and the others go on. Thread-safe.
 */
final class ArchiveClock {
    /** Nodes restart about daily. A time that lies further from a folder's epoch is not in that folder. */
    static final Duration LONGEST_FOLDER = Duration.ofDays(2);

    private static final int THREADS = 16;
    private static final int FAILURES_TO_GIVE_UP = 24;

    private final Clipper clipper;
    private final boolean readsArchive;
    private final DoubleConsumer progress;
    private final AtomicInteger failuresInARow = new AtomicInteger();
    private final AtomicInteger unconfirmed = new AtomicInteger();
    private volatile @Nullable ArchiveException latestFailure;

    ArchiveClock(Clipper clipper, boolean readsArchive, DoubleConsumer progress) {
        this.clipper = clipper;
        this.readsArchive = readsArchive;
        this.progress = progress;
    }

    Duration offset() {
        return clipper.clockOffset();
    }

    /** The epoch of the folder that was being recorded at this time, if the archive has it. */
    Optional<Instant> folderAt(Feed feed, Instant time) {
        return ask(() -> clipper.folderEpoch(feed, time).stream()
                        .mapToObj(Instant::ofEpochSecond)
                        .findFirst())
                .filter(epoch -> time.isBefore(epoch.plus(LONGEST_FOLDER)));
    }

    /**
     * When a position in a folder's playlist sounded, to the millisecond. If the archive does not say, this assumes that
     * no capture was lost.
     */
    PlayerTime playerTime(Feed feed, Instant epoch, Duration position) {
        return ask(() -> clipper.playerTime(feed, epoch.getEpochSecond(), position))
                .map(exact ->
                        new PlayerTime(exact.time().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS), exact.rolling()))
                .orElseGet(() -> unconfirmed(epoch.plus(position)));
    }

    /** The same for a time on the player's clock, which is a folder's epoch plus a position. */
    PlayerTime playerTime(Feed feed, Instant shown) {
        return folderAt(feed, shown)
                .map(epoch -> playerTime(feed, epoch, Duration.between(epoch, shown)))
                .orElseGet(() -> unconfirmed(shown));
    }

    /** Tells the user of the times that the archive did not confirm. */
    void warn(LabelList list) {
        if (unconfirmed.get() == 0) return;
        list.warn((readsArchive ? "the archive has no playlist for " : "the archive was not asked about ") + unconfirmed
                + " of the times, so they are the player's, which runs behind after lost capture.");
    }

    /** Applies a function that asks this clock to many labels at once, and keeps their order. */
    <T, R> List<R> map(List<T> labels, Function<T, R> place) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<R>> pending = labels.stream()
                    .map(label -> threads.submit(() -> place.apply(label)))
                    .toList();
            List<R> placed = new ArrayList<>();
            for (Future<R> next : pending) {
                placed.add(next.get());
                progress.accept((double) placed.size() / labels.size());
            }
            return placed;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private PlayerTime unconfirmed(Instant shown) {
        unconfirmed.incrementAndGet();
        return new PlayerTime(shown.plus(offset()), false);
    }

    private <T> Optional<T> ask(Supplier<Optional<T>> question) {
        if (!readsArchive) return Optional.empty();
        ArchiveException outage = latestFailure;
        if (outage != null && failuresInARow.get() >= FAILURES_TO_GIVE_UP) {
            throw new IllegalArgumentException("not tried, because the archive keeps failing: " + outage.getMessage());
        }
        try {
            Optional<T> answer = question.get();
            failuresInARow.set(0);
            return answer;
        } catch (UnknownFeedException e) {
            return Optional.empty();
        } catch (ClipException e) {
            // Many labels may share one folder that is refused. Only a failure to connect says that all will fail.
            if (e instanceof ArchiveException failure && isOutage(failure)) {
                latestFailure = failure;
                failuresInARow.incrementAndGet();
            }
            throw new IllegalArgumentException("its time cannot be looked up in the archive: " + e.getMessage(), e);
        }
    }

    private static boolean isOutage(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConnectException || isOutage(failure.getCause()));
    }
}
