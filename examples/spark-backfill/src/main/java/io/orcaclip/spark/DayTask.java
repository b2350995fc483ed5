package io.orcaclip.spark;

import io.orcaclip.clip.ClipException;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import java.io.IOException;
import java.time.Duration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs the pipeline over one day, on an executor. Another attempt is safe at any moment: an hour has one file name and
 * one content, and finished hours are reused.
 *
 * @param settings the settings' JSON
 */
record DayTask(TaskOptions audio, String settings, TaskPlace place, boolean force)
        implements Function<FeedDay, Outcome> {

    @Override
    public Outcome call(FeedDay day) throws Exception {
        TaskContext task = TaskContext.get();
        try (PsdPipeline pipeline = open(task.cpus())) {
            PsdReport report = pipeline.run(day.request(), force, done -> task.killTaskIfInterrupted());
            Duration missing = report.gaps().stream().map(Window::duration).reduce(Duration.ZERO, Duration::plus);
            return new Outcome(day, report.computed(), report.reused(), report.unchecked(), missing, null);
        } catch (NoRowsException e) {
            return new Outcome(day, 0, 0, 0, Duration.between(day.start(), day.end()), null);
        } catch (IOException | ClipException | IllegalArgumentException e) {
            return new Outcome(day, 0, 0, 0, Duration.ZERO, place.giveUp(e));
        }
    }

    PsdPipeline open(int threads) throws IOException {
        return PsdPipeline.open(audio.builder(threads), PsdSettings.fromJson(settings), place.store(), threads);
    }
}
