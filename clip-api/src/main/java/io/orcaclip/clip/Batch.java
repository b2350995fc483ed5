package io.orcaclip.clip;

import io.orcaclip.clip.BatchReport.Row;
import io.orcaclip.clip.BatchReport.Status;
import io.orcaclip.clip.internal.batch.BatchJobs;
import io.orcaclip.clip.internal.batch.Judged;
import io.orcaclip.clip.internal.batch.ManifestSync;
import io.orcaclip.clip.internal.batch.MissingClips;
import io.orcaclip.clip.internal.batch.PairFiles;
import io.orcaclip.clip.internal.batch.ReviewLog;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.store.Clips;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a manifest. It turns rows into jobs and pairs for {@code internal.batch}, and outcomes into a report. */
final class Batch {
    private final List<Manifest.Row> input;
    private final Clips clips;
    private final @Nullable URI baseUrl;
    private final ClipStore store;
    private final Row[] results;
    private int done;

    Batch(Manifest manifest, Clips clips, @Nullable URI baseUrl) {
        this.input = manifest.rows();
        this.clips = clips;
        this.baseUrl = baseUrl;
        this.store = clips.store();
        this.results = new Row[input.size()];
    }

    /** Says where each row's clip would go, or why it would fail, and touches nothing. */
    BatchReport plan() {
        return new BatchReport(input.stream().map(this::plan).toList());
    }

    private Row plan(Manifest.Row row) {
        try {
            return Row.planned(row, url(clips.key(row.requestOrThrow())));
        } catch (ClipException | IllegalArgumentException e) {
            return Row.failed(row, e);
        }
    }

    BatchReport run(int concurrency, BatchListener listener) {

        var reviews = new ReviewLog(store);
        MissingClips.restore(clips, reviews, input.stream().flatMap(row -> row.request().stream()), concurrency);
        var jobs = new BatchJobs();
        for (int i = 0; i < input.size(); i++) {
            try {
                ClipRequest request = input.get(i).requestOrThrow();
                jobs.add(i, request.feed(), request.window());
            } catch (IllegalArgumentException e) {
                ended(i, Row.failed(input.get(i), e), listener);
            }
        }
        var pairs = new PairFiles(store, reviews, concurrency);
        var judged = new Judged(store, reviews, clips.params(), () -> pairs(plan().rows(Status.PLANNED)));
        jobs.run(concurrency, rows -> runJob(rows, judged, pairs, listener), pairs);
        judged.warn();
        return report(pairs);
    }

    ManifestHistory history(String name) {
        List<Row> planned = plan().rows(Status.PLANNED);
        var sync = new ManifestSync(store, clips.params(), name, pairs(planned).toList());
        return new ManifestHistory(sync, planned.size() == input.size());
    }

    private void runJob(List<Integer> rows, Judged judged, PairFiles pairs, BatchListener listener) {
        Clip clip;
        try {
            clip = clips.clip(input.get(rows.get(0)).requestOrThrow(), share -> {});
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            rows.forEach(i -> ended(i, Row.failed(input.get(i), e), listener));
            return;
        }
        rows.forEach(i -> pair(input.get(i)).flatMap(judged::admit).ifPresent(pairs::add));
        Status status = clip.reused() ? Status.REUSED : Status.WRITTEN;
        for (int i : rows) {
            ended(i, Row.cut(input.get(i), status, clip, url(clip.key())), listener);
            status = Status.REUSED;
        }
    }

    private synchronized void ended(int index, Row row, BatchListener listener) {
        results[index] = row;
        listener.rowEnded(row, ++done, results.length);
    }

    /** A row whose text could not be stored fails after all. */
    private synchronized BatchReport report(PairFiles pairs) {
        return new BatchReport(Arrays.stream(results)
                .map(row -> row.clip()
                        .filter(clip -> !row.input().caption().isEmpty())
                        .flatMap(clip -> pairs.failure(clip.key()))
                        .map(failure -> Row.failed(row.input(), failure))
                        .orElse(row))
                .toList());
    }

    private Stream<StoredPair> pairs(List<Row> planned) {
        return planned.stream().map(Row::input).flatMap(row -> pair(row).stream());
    }

    private Optional<StoredPair> pair(Manifest.Row row) {
        if (row.caption().isEmpty()) return Optional.empty();
        ClipRequest request = row.requestOrThrow();
        String key = clips.key(request);
        return Optional.of(new StoredPair(
                row.caption(),
                url(key).toString(),
                clips.id(request),
                request.feed().slug(),
                request.start(),
                request.end(),
                StoredPair.fileName(key),
                row.pairColumns()));
    }

    /** Where others find the file with this key. Keys hold no character that a URL would need to escape. */
    private URI url(String key) {
        if (baseUrl == null) return clips.store().uri(key);
        String base = baseUrl.toString();
        return URI.create(base.endsWith("/") ? base + key : base + "/" + key);
    }
}
