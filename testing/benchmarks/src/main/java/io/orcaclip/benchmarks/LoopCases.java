package io.orcaclip.benchmarks;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.PracticeArchive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How well the built-in features find real calls among decoys, from ten examples and then from a round of verdicts. */
final class LoopCases {
    static final List<Case> ALL = List.of(new Case(
            "find-calls", "Calls among the best 20 that ten examples find, and after verdicts", LoopCases::rounds));

    private static final int EXAMPLES = 10;
    private static final int ROUND = 20;

    private LoopCases() {}

    private static void rounds(Bench bench) throws Exception {
        int seeds = bench.size(10, 1);
        long wrongBefore = 0;
        long wrongAfter = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Path folder = bench.scratch().resolve("seed-" + seed);
            Path archive = folder.resolve("archive");
            if (bench.quick()) {
                PracticeArchive.write(archive, seed, 1, 900);
            } else {
                Command.of(Needs.shared("tools/make-calls"), archive, "--seed", seed)
                        .measure();
            }
            List<String> truth = Files.readAllLines(archive.resolve("truth.csv"));
            Stream<String> examples =
                    truth.stream().filter(line -> line.endsWith(",orca")).limit(EXAMPLES);
            Files.write(
                    folder.resolve("calls.csv"),
                    Stream.concat(Stream.of(truth.get(0)), examples).toList());
            List<ClipRequest> calls = Manifest.read(archive.resolve("truth.csv")).rows().stream()
                    .filter(row -> row.label().equals("orca"))
                    .map(row -> row.request().orElseThrow())
                    .toList();
            Command.orcaclip("scan", "--archive", archive, "--feed", Archives.FEED, "--to", folder.resolve("run"))
                    .and("--start", "2025-09-12T09:55:00Z", "--duration", 1800)
                    .measure();

            List<ClipRequest> first = find(folder, "calls.csv");
            long wrong = wrong(first.subList(0, ROUND), calls);
            bench.bound(
                    "Seed " + seed + ": rows of the best " + ROUND + " that are no call; against 4",
                    "",
                    (double) wrong,
                    4,
                    1);

            review(folder, calls);
            int callsLeft = (int) (calls.size() - EXAMPLES - (ROUND - wrong));
            wrongBefore += wrong(first.subList(ROUND, ROUND + callsLeft), calls);
            wrongAfter += wrong(find(folder, "calls.csv", "round").subList(0, callsLeft), calls);
        }
        bench.bound(
                "Wrong rows among as many as there are calls left, over " + seeds
                        + " seeds, after verdicts on the best " + ROUND + "; against reading on in the first list",
                "",
                (double) wrongAfter,
                (double) Math.max(1, wrongBefore),
                1);
    }

    private static List<ClipRequest> find(Path folder, String... sources) throws Exception {
        Path found = folder.resolve("found.csv");
        Command.orcaclip("find", folder.resolve("run"), "--like")
                .and(Stream.of(sources).map(folder::resolve).toArray())
                .measure(found);
        return Manifest.read(found).rows().stream()
                .map(row -> row.request().orElseThrow())
                .toList();
    }

    /** Judges the best rows by the truth, as a faultless reviewer would. */
    private static void review(Path folder, List<ClipRequest> calls) throws Exception {
        Path best = Files.write(
                folder.resolve("best.csv"),
                Files.readAllLines(folder.resolve("found.csv")).subList(0, 1 + ROUND));
        Path archive = folder.resolve("archive");
        Command.orcaclip("batch", best, "--archive", archive, "--out", folder.resolve("round"))
                .measure();
        PairFolder pairs = PairFolder.at(folder.resolve("round"));
        for (Pair pair : pairs.pairs()) {
            boolean isCall = wrong(List.of(pair.row().request().orElseThrow()), calls) == 0;
            pairs.save(
                    Review.of(pair.id(), pair.row().text(), isCall ? Review.Verdict.ACCEPTED : Review.Verdict.REJECTED),
                    Clipper.builder().archive(Archive.at(archive)));
        }
    }

    private static long wrong(List<ClipRequest> rows, List<ClipRequest> calls) {
        return rows.stream()
                .filter(row -> calls.stream()
                        .noneMatch(call -> call.window().overlap(row.window()).isPresent()))
                .count();
    }
}
