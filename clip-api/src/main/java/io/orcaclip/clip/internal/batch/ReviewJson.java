package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The format of one line of {@code reviews.jsonl}. */
final class ReviewJson {
    private ReviewJson() {}

    static String write(StoredReview stored, Instant at) {
        Review review = stored.review();
        Map<String, Object> json = PairJson.versioned();
        json.put("at", at);
        json.put("id", review.id());
        json.put("text", review.text());
        json.put("verdict", review.verdict().name().toLowerCase(Locale.ROOT));
        review.correctedText().ifPresent(text -> json.put("corrected_text", text));
        review.label().ifPresent(label -> json.put("label", label));
        if (stored.caption() != null) json.put("caption", stored.caption());
        StoredReview.Trim trim = stored.trim();
        if (trim != null) {
            json.put("start", review.window().orElseThrow().start());
            json.put("end", review.window().orElseThrow().end());
            json.put("trimmed_id", trim.id());
            json.put("trimmed_file_name", trim.fileName());
        }
        if (stored.keep()) json.put("keep", true);
        json.put("pair", PairJson.toJson(stored.original()));
        return Json.compact(json) + "\n";
    }

    static StoredReview read(byte[] line) throws IOException {
        try (JsonParser json = PairJson.FACTORY.createParser(line)) {
            json.nextToken();
            PairJson.expect(json, JsonToken.START_OBJECT, "a review");
            Map<String, String> fields = new HashMap<>();
            StoredPair pair = null;
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (name.equals("schema_version")) PairJson.checkVersion(json);
                else if (name.equals("pair")) pair = PairJson.readPair(json);
                else if (value.isStructStart()) json.skipChildren();
                else if (value != JsonToken.VALUE_NULL) fields.put(name, json.getText());
            }
            if (pair == null) throw new JsonParseException(json, "the review lacks \"pair\"");
            if (json.nextToken() != null) throw new JsonParseException(json, "something follows the review");
            try {
                return review(pair, fields);
            } catch (IllegalArgumentException | DateTimeException e) {
                throw new JsonParseException(json, String.valueOf(e.getMessage()), e);
            }
        }
    }

    /** Whether a line that cannot be read lacks its end, as after a crash. Otherwise something else has damaged it. */
    static boolean isCutShort(byte[] line) {
        // Every review ends so. An editor may have added spaces, stray commas or the zero bytes of UTF-16.
        if (new String(line, UTF_8).replaceAll("[\\s,\\x00]", "").endsWith("\"}}")) return false;
        try (JsonParser json = PairJson.FACTORY.createParser(line)) {
            json.nextToken();
            json.skipChildren();
            return false;
        } catch (IOException e) {
            return true;
        }
    }

    private static StoredReview review(StoredPair pair, Map<String, String> fields) {
        String word = required(fields, "verdict");
        Verdict verdict = Stream.of(Verdict.values())
                .filter(it -> it.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("the verdict must be accepted, rejected, unsure or unreviewed"));
        var review = new Review(
                pair.id(),
                pair.text(),
                verdict,
                Optional.ofNullable(fields.get("corrected_text")),
                Optional.ofNullable(fields.get("label")),
                Optional.ofNullable(fields.get("start"))
                        .map(start -> new Window(Instant.parse(start), Instant.parse(required(fields, "end")))));
        var trim = review.window().isEmpty()
                ? null
                : new StoredReview.Trim(required(fields, "trimmed_id"), required(fields, "trimmed_file_name"));
        return new StoredReview(pair, review, fields.get("caption"), trim, "true".equals(fields.get("keep")));
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.getOrDefault(name, "");
        if (value.isEmpty()) throw new IllegalArgumentException("the review lacks \"" + name + "\"");
        return value;
    }
}
