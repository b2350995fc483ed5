package io.orcaclip.spark;

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import java.io.IOException;
import java.time.Duration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Runs the pipeline over one day, on an executor. Another attempt is safe at any moment: an hour has one file name and
 * one content, and finished hours are reused.
 *
 * @param settings the settings' JSON
 * @param attempts how often Spark tries a task before it gives up the whole job
 */
record DayTask(
        AudioArguments audio,
        String settings,
        String root,
        Broadcast<SerializableConfiguration> hadoop,
        String job,
        boolean force,
        int attempts)
        implements Function<FeedDay, Outcome> {

    @Override
    public Outcome call(FeedDay day) throws IOException {
        TaskContext task = TaskContext.get();
        try (PsdPipeline pipeline = open(task.cpus())) {
            PsdReport report = pipeline.run(day.request(), force, done -> task.killTaskIfInterrupted());
            Duration missing = report.gaps().stream().map(Window::duration).reduce(Duration.ZERO, Duration::plus);
            return new Outcome(day, report.computed(), report.reused(), report.unchecked(), missing, null);
        } catch (NoRowsException e) {
            return new Outcome(day, 0, 0, 0, Duration.between(day.start(), day.end()), null);
        } catch (IOException | ClipException | IllegalArgumentException e) {
            boolean lasting = e instanceof IllegalArgumentException || e instanceof UnknownFeedException;
            if (!lasting && task.attemptNumber() + 1 < attempts) {
                throw e;
            }
            // Throwing from the last attempt would stop every other day too.
            return new Outcome(day, 0, 0, 0, Duration.ZERO, e.getMessage() == null ? e.toString() : e.getMessage());
        }
    }

    PsdPipeline open(int threads) throws IOException {
        return PsdPipeline.open(audio.builder(threads), PsdSettings.fromJson(settings), store(), threads);
    }

    HadoopStore store() throws IOException {
        return new HadoopStore(root, hadoop.value().value(), job);
    }
}
