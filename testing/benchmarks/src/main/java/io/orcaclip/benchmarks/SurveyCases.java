package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Surveys of a recorder's files: 16-bit mono WAV at 48 kHz. */
final class SurveyCases {
    static final List<Case> ALL = List.of(
            new Case(
                    "survey",
                    "Millidecade bands for an hour, against scipy's Welch estimate",
                    bench -> speed(bench, 1)),
            new Case("survey-long", "The same for ten hours", bench -> speed(bench, bench.size(10, 2))),
            new Case("survey-peers", "The same for an hour, against pypam and pbp", SurveyCases::peers),
            new Case("survey-memory", "Memory of a survey of 8 hours against 1 hour", SurveyCases::memory));

    private static final DateTimeFormatter SOUNDTRAP =
            DateTimeFormatter.ofPattern("'1.'uuMMddHHmmss'.wav'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private SurveyCases() {}

    private static void speed(Bench bench, int files) throws Exception {
        int minutes = bench.size(60, 2);
        Path deployment = deployment(bench, files, minutes);
        bench.withRoundsAtMost(3)
                .race(
                        "Millidecade bands for " + files * minutes
                                + " minutes at 48 kHz in 60 s bins; against scipy's Welch estimate alone",
                        (out, round) -> survey(deployment, "millidecade", out).measure(),
                        (out, round) -> Command.python("scipy", "survey_welch.py", deployment, out.resolve("welch.npy"))
                                .measure(),
                        Target.atLeast(files == 1 ? 1 : 4),
                        (ours, baseline) -> Command.python(
                                        "scipy",
                                        "survey_welch.py",
                                        "--compare",
                                        baseline.resolve("welch.npy"),
                                        ours.resolve("survey.nc"))
                                .measure());
    }

    /** A quick run leaves this out, since CI runs both peers in a step of their own. That step also compares the levels. */
    private static void peers(Bench bench) throws Exception {
        if (bench.quick()) {
            return;
        }
        Path deployment = deployment(bench, 1, 60);
        Path folder = Needs.root().resolve("testing/peers");
        Path venv = bench.scratch().resolve("venv");
        Command.of(Needs.root().resolve(".ci/venv"), venv, "-r", folder.resolve("requirements.txt"))
                .measure();
        for (String peer : List.of("pypam", "pbp")) {
            bench.withRoundsAtMost(3)
                    .race(
                            "Millidecade bands for 60 minutes at 48 kHz in 60 s bins; against " + peer,
                            (out, round) ->
                                    survey(deployment, "millidecade", out).measure(),
                            (out, round) -> Command.of(
                                            venv.resolve("bin/python"),
                                            folder.resolve("peers.py"),
                                            peer,
                                            deployment,
                                            out)
                                    .measure(),
                            Target.atLeast(1),
                            (ours, baseline) -> {
                                try (var files = Files.list(baseline)) {
                                    Bench.require(
                                            files.anyMatch(
                                                    file -> file.toString().endsWith(".nc")),
                                            peer + " wrote nothing");
                                }
                            });
        }
    }

    /** Returns a folder of files that follow each other, all links to one. */
    private static Path deployment(Bench bench, int files, int minutes) throws IOException {
        Path folder = Files.createDirectory(bench.scratch().resolve("deployment"));
        Path first = record(folder, minutes);
        for (int i = 1; i < files; i++) {
            Files.createLink(folder.resolve(SOUNDTRAP.format(Archives.START.plusSeconds(60L * minutes * i))), first);
        }
        return folder;
    }

    private static void memory(Bench bench) throws Exception {
        int minutes = bench.size(60, 1);
        Path deployment = deployment(bench, 8, minutes);
        double shorter = peakMegabytes(bench, deployment.resolve(SOUNDTRAP.format(Archives.START)), minutes);
        double longer = peakMegabytes(bench, deployment, 8 * minutes);
        bench.bound(
                "Peak memory of a survey (rms, millidecade bands, SPD) of " + 8 * minutes + " minutes; against "
                        + minutes,
                "MB",
                longer,
                shorter,
                1.2);
    }

    private static double peakMegabytes(Bench bench, Path recordings, int bins) throws Exception {
        return bench.once((out, round) -> {
                    Usage usage = survey(recordings, "rms,millidecade,spd", out)
                            .and("--json")
                            .measure(out.resolve("report"));
                    Bench.require(
                            Files.readString(out.resolve("report")).contains("\"bins\":" + bins + ","),
                            "the survey does not have " + bins + " bins");
                    return usage;
                })
                .peakMegabytes();
    }

    private static Command survey(Path recordings, String features, Path out) {
        return Command.orcaclip("noise", "survey", recordings, "--sensitivity", -172.8, "--vpp", 2, "--binsize", 60)
                .and("--features", features, "--out", out.resolve("survey.nc"));
    }

    private static Path record(Path folder, int minutes) throws IOException {
        Path file = folder.resolve(SOUNDTRAP.format(Archives.START));
        var random = new Random(1);
        // No whole number of minutes, so that no two bins are alike.
        float[] noise = new float[61 * Archives.RATE + 1];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (float) (0.05 * random.nextGaussian());
        }
        try (var writer = WavWriter.open(file, new WavFormat(Archives.RATE, 1, SampleFormat.S16))) {
            for (long left = 60L * minutes * Archives.RATE; left > 0; left -= noise.length) {
                writer.write(noise, 0, (int) Math.min(left, noise.length));
            }
        }
        return file;
    }
}
