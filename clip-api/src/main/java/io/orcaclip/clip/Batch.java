package io.orcaclip.clip;

import io.orcaclip.clip.BatchReport.Row;
import io.orcaclip.clip.BatchReport.Status;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a manifest: cuts each distinct clip once, in the archive's order, and stores the pairs. */
final class Batch {
    /** Neighbours in this order share playlists and decoded segments. */
    private static final Comparator<ClipRequest> ARCHIVE_ORDER = Comparator.<ClipRequest, String>comparing(
                    request -> request.feed().slug())
            .thenComparing(ClipRequest::start)
            .thenComparing(ClipRequest::end);

    private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(10);
    /** A checkpoint rewrites the whole index. Waiting this many times as long for the next keeps the run linear. */
    private static final int CHECKPOINT_SPACING = 30;

    private final List<Manifest.Row> input;
    private final BatchListener listener;
    private final PairFiles pairs;
    private final Row[] results;
    private int done;
    private long nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;

    private Batch(Manifest manifest, BatchListener listener, PairFiles pairs) {
        this.input = manifest.rows();
        this.listener = listener;
        this.pairs = pairs;
        this.results = new Row[input.size()];
    }

    static BatchReport run(
            Manifest manifest,
            BatchListener listener,
            Function<ClipRequest, Clip> cut,
            ClipStore store,
            @Nullable URI baseUrl,
            int concurrency) {
        var batch = new Batch(manifest, listener, new PairFiles(store, concurrency));
        try {
            BatchThreads.forEach(
                    batch.jobs(),
                    concurrency,
                    job -> batch.run(job, cut, key -> PairFiles.url(key, store, baseUrl)),
                    batch::checkpoint);
        } finally {
            // Also after an interrupt, so that the clips cut so far have their texts.
            boolean interrupted = Thread.interrupted();
            try {
                batch.pairs.flush();
            } finally {
                if (interrupted) Thread.currentThread().interrupt();
            }
        }
        return batch.report();
    }

    /** Says where each row's clip would go, or why it would fail, and touches nothing. */
    static BatchReport plan(
            Manifest manifest, Function<ClipRequest, String> key, ClipStore store, @Nullable URI baseUrl) {
        List<Row> rows = new ArrayList<>();
        for (Manifest.Row row : manifest.rows()) {
            try {
                rows.add(Row.planned(row, PairFiles.url(key.apply(row.requestOrThrow()), store, baseUrl)));
            } catch (ClipException | IllegalArgumentException e) {
                rows.add(Row.failed(row, e));
            }
        }
        return new BatchReport(rows);
    }

    /** A clip, and the places in the manifest of the rows that ask for it. */
    private record Job(ClipRequest request, List<Integer> indexes) {}

    private List<Job> jobs() {
        Map<ClipRequest, Job> jobs = new TreeMap<>(ARCHIVE_ORDER);
        for (int i = 0; i < input.size(); i++) {
            ClipRequest request;
            try {
                request = input.get(i).requestOrThrow();
            } catch (IllegalArgumentException e) {
                ended(i, Row.failed(input.get(i), e));
                continue;
            }
            jobs.computeIfAbsent(request, r -> new Job(r, new ArrayList<>(1)))
                    .indexes
                    .add(i);
        }
        return List.copyOf(jobs.values());
    }

    private void run(Job job, Function<ClipRequest, Clip> cut, Function<String, URI> urls) {
        Clip clip;
        try {
            clip = cut.apply(job.request);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            job.indexes.forEach(i -> ended(i, Row.failed(input.get(i), e)));
            return;
        }
        URI url = urls.apply(clip.key());
        pairs.add(clip, url, job.indexes.stream().map(input::get).toList());
        Status status = clip.reused() ? Status.REUSED : Status.WRITTEN;
        for (int i : job.indexes) {
            ended(i, Row.cut(input.get(i), status, clip, url));
            status = Status.REUSED;
        }
    }

    private synchronized void ended(int index, Row row) {
        results[index] = row;
        listener.rowEnded(row, ++done, results.length);
    }

    private void checkpoint() {
        long start = System.nanoTime();
        if (start - nextCheckpoint < 0) return;
        pairs.flush();
        long end = System.nanoTime();
        nextCheckpoint = end + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SPACING * (end - start));
    }

    private synchronized BatchReport report() {
        return new BatchReport(IntStream.range(0, results.length)
                .mapToObj(i -> results[i]
                        .clip()
                        .filter(clip -> !input.get(i).text().isEmpty())
                        .flatMap(pairs::failure)
                        .map(failure -> Row.failed(input.get(i), failure))
                        .orElse(results[i]))
                .toList());
    }
}
