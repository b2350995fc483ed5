package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An archive of 40 s, with midnight at 20 s, and a look into the pairs files that batches make of it. */
record PairsLab(Path archive, Path out) {
    static final Instant START = Instant.parse("2025-09-12T23:59:40Z");
    private static final ObjectMapper JSON = new ObjectMapper();

    static void record(Path archive, int earlierBySeconds) {
        Recording.of(Signal.noiseAndSweep(4), 8, 2)
                .repeated(5)
                .writeFolder(archive, "rpi_orcasound_lab", START.getEpochSecond() - 2 - earlierBySeconds, Form.LEGACY);
    }

    static ClipRequest at(int from, int to) {
        return ClipRequest.feed("orcasound_lab").from(START.plusSeconds(from)).to(START.plusSeconds(to));
    }

    static Manifest.Row row(int from, int to, String text) {
        return Manifest.Row.of(at(from, to), text, Map.of("by", "boat " + from));
    }

    Clipper.Builder builder() {
        return Clipper.builder().archive(Archive.at(archive)).store(ClipStore.directory(out));
    }

    BatchReport batch(Manifest.Row... rows) {
        try (Clipper clipper = builder().build()) {
            return clipper.clipAll(Manifest.of(List.of(rows)));
        }
    }

    Review review(String text, Review.Verdict verdict) {
        return PairFolder.at(out).pairs().stream()
                .map(Pair::review)
                .filter(review -> review.text().equals(text))
                .map(review -> Review.of(review.id(), text, verdict))
                .findFirst()
                .orElseThrow();
    }

    Pair save(Review review) {
        return PairFolder.at(out).save(review, builder());
    }

    List<Path> pairsFiles() throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            return files.filter(file -> file.endsWith("pairs.json") || file.endsWith("metadata.jsonl"))
                    .toList();
        }
    }

    /** Each pair as "from-to text", and its label if it has one. Checks that index and days agree, and WAVs exist. */
    List<String> stored() throws IOException {
        List<String> days = new ArrayList<>();
        for (Path file : pairsFiles()) {
            if (file.endsWith("metadata.jsonl")) continue;
            for (JsonNode pair : JSON.readTree(file.toFile()).get("pairs")) {
                assertThat(out.resolve("clips/" + pair.get("file_name").asText()))
                        .isRegularFile()
                        .hasParent(file.getParent())
                        .matches(wav ->
                                wav.toUri().toString().equals(pair.get("url").asText()));
                days.add(describe(pair));
            }
        }
        List<String> index = index().stream().map(PairsLab::describe).toList();
        assertThat(index).containsExactlyInAnyOrderElementsOf(days);
        return index;
    }

    List<JsonNode> index() throws IOException {
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(out.resolve("clips/metadata.jsonl").toFile())
                .readAll();
    }

    private static String describe(JsonNode pair) {
        return (second(pair, "start") + "-" + second(pair, "end") + " "
                        + pair.get("text").asText() + " " + pair.path("label").asText())
                .strip();
    }

    private static long second(JsonNode pair, String key) {
        return Instant.parse(pair.get(key).asText()).getEpochSecond() - START.getEpochSecond();
    }
}
