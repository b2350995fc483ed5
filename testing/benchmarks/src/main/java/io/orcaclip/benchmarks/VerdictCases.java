package io.orcaclip.benchmarks;

import static java.util.stream.Collectors.joining;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** What one more verdict costs in a folder that has many. */
final class VerdictCases {
    static final List<Case> ALL =
            List.of(new Case("verdict", "One more verdict in a folder of 100,000 reviews", VerdictCases::run));

    private static final int PAIRS_A_DAY = 250;
    private static final int VERDICTS = 40;
    private static final String TEXT = "An underwater recording of orca";

    /** Medians in seconds, and the heap that the open folder holds. */
    private record Cost(double onDisk, double withPairsFiles, double megabytes) {}

    private VerdictCases() {}

    private static void run(Bench bench) throws IOException {
        int many = bench.size(100_000, 2000);
        var warmUp = measure(bench, "warm-up", 1000);
        Cost small = measure(bench, "small", 1000);
        Cost large = measure(bench, "large", many);
        bench.progress().println("  " + List.of(warmUp, small, large));
        String work = "A rejection after " + many + " reviews against one after 1000, ";
        bench.bound(work + "until it is on the disk, as in the page", "s", large.onDisk, small.onDisk, 2);
        bench.bound(work + "until the pairs files follow; against 0.2 s", "s", large.withPairsFiles, 0.2, 1);
        bench.bound("The heap that " + many + " reviews hold; against 256 MB", "MB", large.megabytes, 256, 1);
    }

    private static Cost measure(Bench bench, String name, int reviews) throws IOException {
        Path out = bench.scratch().resolve(name);
        write(out, reviews);
        double before = heapMegabytes();
        PairFolder folder = PairFolder.at(out);
        Clipper.Builder unused = Clipper.builder().archive(Archive.at(out));
        double onDisk = median(i -> folder.saveIf(List.of(rejection(reviews + i)), pair -> true, unused));
        double applied = median(i -> folder.save(rejection(reviews + VERDICTS + i), unused));
        double megabytes = heapMegabytes() - before;
        try (var index = Files.lines(out.resolve("clips/metadata.jsonl"))) {
            Bench.require(
                    index.count() == reviews && folder.reviewed().size() == reviews + 2 * VERDICTS,
                    "verdicts were lost");
        }
        return new Cost(onDisk, applied, megabytes);
    }

    private static Review rejection(int pair) {
        return Review.of(id(pair), TEXT, Verdict.REJECTED);
    }

    private static double median(IntConsumer verdict) {
        double[] seconds = new double[VERDICTS];
        for (int i = 0; i < VERDICTS; i++) {
            long start = System.nanoTime();
            verdict.accept(i);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        return Finding.median(Arrays.stream(seconds));
    }

    private static double heapMegabytes() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }

    /** The files of so many accepted pairs and a few unreviewed ones. A verdict reads no audio, so there is none. */
    private static void write(Path out, int reviews) throws IOException {
        Files.createDirectories(out.resolve("clips"));
        try (Writer log = Files.newBufferedWriter(out.resolve("reviews.jsonl"));
                Writer index = Files.newBufferedWriter(out.resolve("clips/metadata.jsonl"))) {
            int pairs = reviews + 2 * VERDICTS;
            for (int first = 0; first < pairs; first += PAIRS_A_DAY) {
                Instant midnight = Instant.parse("2024-01-01T00:00:00Z").plusSeconds(86_400L * (first / PAIRS_A_DAY));
                String folder =
                        "orcasound_lab/" + midnight.toString().substring(0, 10).replace('-', '/');
                List<String> day = new ArrayList<>();
                for (int i = first; i < Math.min(pairs, first + PAIRS_A_DAY); i++) {
                    String pair = pair(out, folder, i, midnight.plusSeconds(60L * (i - first)));
                    day.add(pair);
                    index.write(pair + "\n");
                    if (i < reviews)
                        log.write("{\"schema_version\":1,\"verdict\":\"accepted\",\"pair\":" + pair + "}\n");
                }
                Path file =
                        Files.createDirectories(out.resolve("clips/" + folder)).resolve("pairs.json");
                Files.writeString(file, day.stream().collect(joining(",", "{\"pairs\":[", "]}")));
            }
        }
    }

    private static String pair(Path out, String folder, int number, Instant start) {
        String name = folder + "/orcasound_lab_" + number + "_3s.wav";
        return """
                {"file_name":"%s","text":"%s","url":"%s","id":"%s","feedSlug":"orcasound_lab","start":"%s","end":"%s",\
                "confidence":"0.%d","label":"orca"}""".formatted(
                name, TEXT, out.resolve("clips/" + name).toUri(), id(number), start, start.plusSeconds(3), number);
    }

    private static String id(int pair) {
        return "%064x".formatted(pair);
    }
}
