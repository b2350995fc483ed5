package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.BatchReport.Status;
import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.internal.store.Clips;
import io.orcaclip.clip.internal.text.ManifestRow;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.TimeSource;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a manifest: a job for each distinct clip, in the archive's order, with the pairs saved at intervals. */
public final class Batch {
    /** Neighbours in this order share playlists and decoded segments. */
    private static final Comparator<ClipRequest> ARCHIVE_ORDER = Comparator.comparing(
                    (ClipRequest request) -> request.feed().slug())
            .thenComparing(ClipRequest::start)
            .thenComparing(ClipRequest::end);

    private static final long CHECKPOINT_NANOS = 10 * Instants.SECOND;
    /** A checkpoint rewrites the whole index. Waiting this many times as long for the next keeps the run linear. */
    private static final int CHECKPOINT_SPACING = 30;

    /** What became of a row. */
    public record Outcome(
            Status status,
            @Nullable Clip clip,
            @Nullable URI url,
            @Nullable RuntimeException failure) {
        static Outcome failed(RuntimeException failure) {
            return new Outcome(Status.FAILED, null, null, failure);
        }
    }

    /** Is told of each row as it ends: its index in the manifest, and how many have ended. */
    public interface Listener {
        void rowEnded(int index, Outcome outcome, int done);
    }

    private final List<ManifestRow> rows;
    private final Clips clips;
    private final @Nullable URI baseUrl;
    private final Outcome[] outcomes;
    private int done;
    private long nextCheckpoint;

    public Batch(List<ManifestRow> rows, Clips clips, @Nullable URI baseUrl) {
        this.rows = rows;
        this.clips = clips;
        this.baseUrl = baseUrl;
        this.outcomes = new Outcome[rows.size()];
    }

    /** Says where each row's clip would go, or why it would fail, and touches nothing. */
    public List<Outcome> plan() {
        return rows.stream().map(this::plan).toList();
    }

    private Outcome plan(ManifestRow row) {
        try {
            return new Outcome(Status.PLANNED, null, url(clips.key(row.requestOrThrow())), null);
        } catch (ClipException | IllegalArgumentException e) {
            return Outcome.failed(e);
        }
    }

    public List<Outcome> run(int concurrency, TimeSource time, Listener listener) {
        var reviews = new ReviewLog(clips.store());
        MissingClips.restore(
                clips, reviews, rows.stream().flatMap(row -> Stream.ofNullable(row.request())), concurrency);
        Map<ClipRequest, List<Integer>> jobs = new TreeMap<>(ARCHIVE_ORDER);
        for (int i = 0; i < rows.size(); i++) {
            try {
                jobs.computeIfAbsent(rows.get(i).requestOrThrow(), request -> new ArrayList<>(1))
                        .add(i);
            } catch (IllegalArgumentException e) {
                ended(i, Outcome.failed(e), listener);
            }
        }
        var pairs = new PairFiles(clips.store(), reviews, concurrency);
        var judged = new Judged(clips.store(), reviews, clips.params(), () -> pairs(planned()));
        nextCheckpoint = time.elapsedNanos() + CHECKPOINT_NANOS;
        try {
            Consumer<List<Integer>> cut = job -> runJob(job, judged, pairs, listener);
            Tasks.forEach(List.copyOf(jobs.values()), "batch", concurrency, cut, () -> checkpoint(pairs, time));
        } finally {
            // Also after an interrupt, so that the clips cut so far have their texts.
            boolean interrupted = Thread.interrupted();
            try {
                pairs.flush();
            } finally {
                if (interrupted) Thread.currentThread().interrupt();
            }
        }
        judged.warn();
        return IntStream.range(0, rows.size())
                .mapToObj(i -> finalOutcome(i, pairs))
                .toList();
    }

    public ManifestSync sync(String name) {
        List<ManifestRow> planned = planned();
        return new ManifestSync(
                clips.store(), clips.params(), name, pairs(planned).toList(), planned.size() == rows.size());
    }

    /** A job is the indexes of the rows that ask for one clip. */
    private void runJob(List<Integer> job, Judged judged, PairFiles pairs, Listener listener) {
        Clip clip;
        try {
            clip = clips.clip(rows.get(job.get(0)).requestOrThrow(), share -> {});
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            job.forEach(i -> ended(i, Outcome.failed(e), listener));
            return;
        }
        job.forEach(i -> pair(rows.get(i)).flatMap(judged::admit).ifPresent(pairs::add));
        Status status = clip.reused() ? Status.REUSED : Status.WRITTEN;
        for (int i : job) {
            ended(i, new Outcome(status, clip, url(clip.key()), null), listener);
            status = Status.REUSED;
        }
    }

    private void checkpoint(PairFiles pairs, TimeSource time) {
        long start = time.elapsedNanos();
        if (start < nextCheckpoint) return;
        pairs.flush();
        long end = time.elapsedNanos();
        nextCheckpoint = end + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SPACING * (end - start));
    }

    private synchronized void ended(int index, Outcome outcome, Listener listener) {
        outcomes[index] = outcome;
        listener.rowEnded(index, outcome, ++done);
    }

    /** A row whose text could not be stored fails after all. */
    private synchronized Outcome finalOutcome(int index, PairFiles pairs) {
        return Optional.ofNullable(outcomes[index].clip)
                .filter(clip -> !rows.get(index).caption().isEmpty())
                .flatMap(clip -> pairs.failure(clip.key()))
                .map(Outcome::failed)
                .orElse(outcomes[index]);
    }

    private List<ManifestRow> planned() {
        return rows.stream().filter(row -> plan(row).status == Status.PLANNED).toList();
    }

    private Stream<StoredPair> pairs(List<ManifestRow> planned) {
        return planned.stream().flatMap(row -> pair(row).stream());
    }

    private Optional<StoredPair> pair(ManifestRow row) {
        if (row.caption().isEmpty()) return Optional.empty();
        ClipRequest request = row.requestOrThrow();
        String key = clips.key(request);
        Map<String, String> columns = new HashMap<>(row.columns());
        if (!row.template().isEmpty()) columns.put(StoredPair.TEMPLATE, row.template());
        return Optional.of(new StoredPair(
                row.caption(),
                url(key).toString(),
                clips.id(request),
                request.feed().slug(),
                request.start(),
                request.end(),
                StoredPair.fileName(key),
                columns));
    }

    /** Where others find the file with this key. Keys hold no character that a URL would need to escape. */
    private URI url(String key) {
        if (baseUrl == null) return clips.store().uri(key);
        String base = baseUrl.toString();
        return URI.create(base.endsWith("/") ? base + key : base + "/" + key);
    }
}
