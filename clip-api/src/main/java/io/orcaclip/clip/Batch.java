package io.orcaclip.clip;

import static java.util.stream.Collectors.toSet;

import io.orcaclip.clip.BatchReport.Row;
import io.orcaclip.clip.BatchReport.Status;
import io.orcaclip.clip.internal.batch.BatchJobs;
import io.orcaclip.clip.internal.batch.CircuitBreaker;
import io.orcaclip.clip.internal.batch.FileFailure;
import io.orcaclip.clip.internal.batch.Judged;
import io.orcaclip.clip.internal.batch.ManifestSync;
import io.orcaclip.clip.internal.batch.MissingClips;
import io.orcaclip.clip.internal.batch.PairFiles;
import io.orcaclip.clip.internal.batch.ReviewLog;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.store.Clips;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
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
    /** Set once the circuit breaker has given up on the archive. */
    private volatile @Nullable ArchiveException notTried;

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

    BatchReport run(Function<ClipRequest, Clip> cut, int concurrency, BatchListener listener) {
        var breaker = new CircuitBreaker(concurrency);
        Function<ClipRequest, Clip> guarded = request -> clip(request, cut, breaker);
        var reviews = new ReviewLog(store);
        FileFailure.writing("Cannot read", () -> restoreClips(reviews, guarded, concurrency));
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
        jobs.run(concurrency, rows -> runJob(rows, guarded, judged, pairs, listener), pairs);
        judged.warn();
        return report(pairs);
    }

    ManifestHistory history(String name) {
        List<Row> planned = plan().rows(Status.PLANNED);
        var sync = new ManifestSync(store, clips.params(), name, pairs(planned).toList());
        return new ManifestHistory(sync, planned.size() == input.size());
    }

    /** Cuts the clips again that reviews need and no row asks for, such as trimmed ones, if they were deleted. */
    private void restoreClips(ReviewLog reviews, Function<ClipRequest, Clip> cut, int concurrency) {
        List<StoredPair> missing = MissingClips.find(store, reviews);
        if (missing.isEmpty()) return;
        var rows = input.stream()
                .flatMap(row -> row.request().stream())
                .map(clips::id)
                .collect(toSet());
        MissingClips.restore(
                missing.stream().filter(pair -> !rows.contains(pair.id())).toList(), concurrency, pair -> {
                    ClipRequest request = pair.request();
                    if (!clips.id(request).equals(pair.id())) {
                        throw new IllegalArgumentException(request + " was cut with other settings than this batch's.");
                    }
                    var unused = cut.apply(request);
                });
    }

    private void runJob(
            List<Integer> rows,
            Function<ClipRequest, Clip> cut,
            Judged judged,
            PairFiles pairs,
            BatchListener listener) {
        Clip clip;
        try {
            clip = cut.apply(input.get(rows.get(0)).requestOrThrow());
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

    /** Cuts a clip or, after giving up on the archive, finds it in the store. */
    private Clip clip(ClipRequest request, Function<ClipRequest, Clip> cut, CircuitBreaker breaker) {
        ArchiveException givenUp = notTried;
        if (givenUp != null) return clips.reuse(request).orElseThrow(() -> givenUp);
        try {
            Clip clip = cut.apply(request);
            if (!clip.reused()) breaker.answered(true);
            return clip;
        } catch (ArchiveException e) {
            breaker.failed(e).ifPresent(message -> giveUp(message, e));
            throw e;
        } catch (GapException | NoAudioException | UnknownFeedException e) {
            breaker.answered(false);
            throw e;
        }
    }

    private synchronized void giveUp(String message, ArchiveException last) {
        if (notTried == null)
            notTried = new ArchiveException(message, null, null, last.uri().orElse(null), last);
    }

    private synchronized void ended(int index, Row row, BatchListener listener) {
        results[index] = row;
        listener.rowEnded(row, ++done, results.length);
    }

    /** A row whose text could not be stored fails after all. Rows with the same cause share one exception. */
    private synchronized BatchReport report(PairFiles pairs) {
        Map<FileFailure, StoreException> exceptions = new HashMap<>();
        return new BatchReport(Arrays.stream(results)
                .map(row -> row.clip()
                        .filter(clip -> !row.input().caption().isEmpty())
                        .flatMap(clip -> pairs.failure(clip.key()))
                        .map(failure -> Row.failed(row.input(), exceptions.computeIfAbsent(failure, this::exception)))
                        .orElse(row))
                .toList());
    }

    private StoreException exception(FileFailure failure) {
        return FileFailure.inStore("The clip is stored, but its text could not be added because of", failure);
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
