package io.orcaclip.scan;

import io.orcaclip.cli.Cli;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.scan.cli.Main;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What the tests share. Times are seconds from {@link #START}, which is a minute before midnight. */
final class Fixtures {
    static final Instant START = Instant.parse("2025-09-12T23:59:00Z");
    static final Signal NOISE = Signal.noiseAndSweep(1);

    /** Its score is a window's first sample, and its vector the last two. */
    static final Model SAMPLER = windows -> new Model.Output(
            Arrays.stream(windows).map(w -> new float[] {w[0]}).toArray(float[][]::new),
            Arrays.stream(windows)
                    .map(w -> new float[] {w[w.length - 2], w[w.length - 1]})
                    .toArray(float[][]::new));

    record Result(int status, String out, String err) {}

    /** A scan's windows by their start. */
    record Stored(
            NavigableMap<Double, float[]> scores,
            NavigableMap<Double, float[]> vectors,
            NavigableMap<Double, String> unheard) {}

    private Fixtures() {}

    /** Writes so many seconds from {@link #START}, and returns the folder of the segments. */
    static Path record(Path archive, Signal signal, int seconds) {
        return Recording.of(signal, seconds, 1)
                .writeFolder(archive, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
    }

    static Clipper.Builder audio(Path archive) {
        return Clipper.builder().archive(Archive.at(archive));
    }

    static Duration seconds(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    static ClipRequest sound(double from, double to) {
        return ClipRequest.feed("orcasound_lab").from(START.plus(seconds(from))).to(START.plus(seconds(to)));
    }

    static List<ClipRequest> period(double from, double to) {
        return List.of(sound(from, to));
    }

    static double second(Instant time) {
        return Duration.between(START, time).toNanos() / 1e9;
    }

    static Stored read(Path run) throws IOException {
        var stored = new Stored(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (FeedHour hour : ScanStore.hoursIn(run)) {
            ScanStore.open(run).read(hour, file -> {
                double[] starts = Arrays.stream(file.starts())
                        .mapToDouble(t -> second(Micros.instant(t)))
                        .toArray();
                file.scores(row -> true, (values, row) -> stored.scores.put(starts[row], values.clone()));
                file.vectors(row -> true, (values, row) -> stored.vectors.put(starts[row], values.clone()));
                file.unheard().forEach((t, reason) -> stored.unheard.put(second(Micros.instant(t)), reason.code()));
                return file;
            });
        }
        return stored;
    }

    static Result run(Object... words) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int status = Cli.run(new Main(), new PrintWriter(out), new PrintWriter(err), args);
        return new Result(status, out.toString(), err.toString());
    }
}
