package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapException;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * {@code GET /api/reviews} and {@code POST /api/reviews}.
 *
 * @param cuts the slots that cuts share: a review with a window cuts a clip
 */
record ReviewRoutes(PairFolder folder, Path clips, Clipper.Builder cutter, Slots cuts, int maxBodyBytes) {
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
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        ArrayNode reviews = answer.putArray("reviews");
        folder.reviewed().forEach(pair -> reviews.add(describe(pair)));
        send(exchange, answer);
    }

    void post(Exchange exchange) throws IOException {
        Review review = review(Fields.ofJson(exchange.body(maxBodyBytes), FIELDS, EXAMPLE));
        Review present = folder.find(review.id(), review.text())
                .orElseThrow(() -> new Refusal(
                        404,
                        "not_found",
                        "no pair has this id and text; give both as its manifest gave them, before any correction"))
                .review();
        String expected = exchange.header("If-Match");
        // The same review may come twice, if the first answer was lost.
        if (!expected.isEmpty() && !review.equals(present) && !expected.equals("\"" + version(present) + "\"")) {
            throw new Refusal(412, "changed", "this pair has been reviewed elsewhere meanwhile; look at it again");
        }
        boolean cutsAClip = review.window().isPresent() && !review.window().equals(present.window());
        try {
            send(exchange, describe(cutsAClip ? cuts.run(() -> save(review)) : save(review)));
        } catch (GapException e) {
            throw new Refusal(422, "gap", "no audio from " + e.gap().window() + "; choose a window without it");
        }
    }

    private Pair save(Review review) {
        return folder.save(review, cutter);
    }

    private static Review review(Fields fields) {
        String verdict = fields.required("verdict");
        if (!List.of("accepted", "rejected", "unsure", "unreviewed").contains(verdict)) {
            throw Refusal.badRequest("verdict must be \"accepted\", \"rejected\", \"unsure\" or \"unreviewed\", not \""
                    + verdict + "\"");
        }
        boolean hasWindow =
                fields.optional("start").or(() -> fields.optional("end")).isPresent();
        return new Review(
                fields.required("id"),
                fields.required("text"),
                Review.Verdict.valueOf(verdict.toUpperCase(Locale.ROOT)),
                fields.optional("corrected_text"),
                fields.optional("label"),
                hasWindow ? Optional.of(fields.window()) : Optional.empty());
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

    private static void send(Exchange exchange, ObjectNode json) throws IOException {
        exchange.send(200, Exchange.JSON, List.of((json + "\n").getBytes(UTF_8)));
    }
}
