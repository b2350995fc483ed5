package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.Review;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code GET /api/reviews} and {@code POST /api/reviews}. */
record ReviewRoutes(ReviewStore store, Path clips, int maxBodyBytes) {
    private static final Pattern TRIMMED_ID = Pattern.compile("\"trimmed_id\": *\"(\\w+)\"");
    private static final List<String> FIELDS =
            List.of("id", "text", "verdict", "corrected_text", "label", "start", "end");
    private static final String EXAMPLE =
            "{\"id\": \"e57046d4...\", \"text\": \"Two calls\", \"verdict\": \"accepted\"}";

    void get(Exchange exchange) throws IOException {
        exchange.query();
        Path log = clips.resolveSibling("reviews.jsonl");
        String etag = Files.exists(log)
                ? Stamp.of(Files.readAttributes(log, BasicFileAttributes.class)).etag()
                : "\"0\"";
        if (exchange.isUnchanged(etag)) {
            return;
        }
        ObjectNode answer = describe(store.folder().reviewed());
        ArrayNode trims = answer.putArray("trims");
        if (Files.exists(log)) {
            try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
                lines.flatMap(line -> TRIMMED_ID.matcher(line).results())
                        .map(id -> id.group(1))
                        .distinct()
                        .forEach(trims::add);
            }
        }
        send(exchange, answer);
    }

    void post(Exchange exchange) throws IOException {
        Review review = review(Fields.ofJson(exchange.body(maxBodyBytes), FIELDS, EXAMPLE));
        String expected = exchange.header("If-Match");
        // The same review may come twice, if the first answer was lost.
        List<Pair> saved = store.save(
                List.of(review),
                now -> expected.isEmpty()
                        || review.equals(now.review())
                        || expected.equals("\"" + version(now.review()) + "\""));
        store.folder().applyReviews();
        send(exchange, describe(saved.get(0)));
    }

    private static Review review(Fields fields) {
        Review.Verdict verdict = fields.verdict();
        boolean hasWindow =
                fields.optional("start").or(() -> fields.optional("end")).isPresent();
        return new Review(
                fields.required("id"),
                fields.required("text"),
                verdict,
                fields.optional("corrected_text"),
                fields.optional("label"),
                hasWindow ? Optional.of(fields.window()) : Optional.empty());
    }

    ObjectNode describe(List<Pair> pairs) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode reviews = json.putArray("reviews");
        pairs.forEach(pair -> reviews.add(describe(pair)));
        return json;
    }

    /** The fields that a POST takes, then the pair as it is now and as its manifest gave it. */
    private ObjectNode describe(Pair pair) {
        Review review = pair.review();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", review.id())
                .put("text", review.text())
                .put("verdict", review.verdict().name().toLowerCase(Locale.ROOT));
        review.correctedText().ifPresent(text -> json.put("corrected_text", text));
        review.label().ifPresent(label -> json.put("label", label));
        review.window()
                .ifPresent(window -> json.put("start", window.start().toString())
                        .put("end", window.end().toString()));
        json.put("version", version(review));
        describeAsStored(pair, json.putObject("pair"));
        if (pair.isCorrected()) describeAsStored(pair.original(), json.putObject("original"));
        return json;
    }

    private void describeAsStored(Pair pair, ObjectNode json) {
        Manifest.Row row = pair.row();
        ClipRequest request = row.request().orElseThrow();
        json.put("text", row.text())
                .put("url", pair.url())
                .put("id", pair.id())
                .put("feedSlug", request.feed().slug())
                .put("start", request.start().toString())
                .put("end", request.end().toString())
                .put("file_name", clips.relativize(pair.path()).toString().replace('\\', '/'));
        row.columns().forEach(json::put);
    }

    /** Differs whenever the decisions do. It is "none" before the first, and after they are all undone. */
    private static String version(Review review) {
        return review.equals(Review.of(review.id(), review.text(), Review.Verdict.UNREVIEWED))
                ? "none"
                : UUID.nameUUIDFromBytes(review.toString().getBytes(UTF_8))
                        .toString()
                        .substring(0, 8);
    }

    static void send(Exchange exchange, ObjectNode json) throws IOException {
        exchange.send(200, Exchange.JSON, List.of((json + "\n").getBytes(UTF_8)));
    }
}
