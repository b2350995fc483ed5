package io.orcaclip.spark;

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.scan.Scan;
import io.orcaclip.scan.ScanReport;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Scans the windows that start in one day, on an executor.
 *
 * @param model the name of the ONNX file that the driver has sent round, if any
 * @param end of the whole job
 */
record ScanTask(
        TaskOptions options, List<String> classes, @Nullable String model, Instant end, TaskPlace place)
        implements Function<FeedDay, ScanTask.Result> {
    /** A window that starts before midnight may end after it, and none is longer than this. */
    private static final Duration PAST_MIDNIGHT = Duration.ofHours(1);

    record Result(FeedDay day, ScanReport report, @Nullable String failure) implements Serializable {}

    @Override
    public Result call(FeedDay day) throws Exception {
        TaskContext task = TaskContext.get();
        Instant later = day.end().plus(PAST_MIDNIGHT);
        var period = ClipRequest.feed(day.feed()).from(day.start()).to(later.isBefore(end) ? later : end);
        try {
            ScanReport report = scan(model == null ? null : Path.of(SparkFiles.get(model)), task.cpus())
                    .part(day.request().window())
                    .progress(done -> task.killTaskIfInterrupted())
                    .run(options.builder(task.cpus()), List.of(period));
            return new Result(day, report, null);
        } catch (IOException | ClipException | IllegalArgumentException e) {
            return new Result(day, ScanReport.EMPTY, place.giveUp(e));
        }
    }

    Scan scan(@Nullable Path modelFile, int cores) throws IOException {
        Scan scan = options.scan()
                .applyTo(Scan.into(new HadoopFiles(place.store())).workers(cores))
                .classes(classes);
        return modelFile == null ? scan : scan.onnx(modelFile);
    }
}
