package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The format of one line of {@code reviews.jsonl}. */
final class ReviewJson {
    private ReviewJson() {}

    static byte[] write(StoredReview review, Instant at) throws IOException {
        var line = new StringWriter();
        try (JsonGenerator json = PairJson.FACTORY.createGenerator(line)) {
            json.writeStartObject();
            json.writeNumberField("schema_version", PairJson.VERSION);
            json.writeStringField("at", at.toString());
            json.writeStringField("id", review.original().id());
            json.writeStringField("text", review.original().text());
            json.writeStringField("verdict", review.verdict().name().toLowerCase(Locale.ROOT));
            if (review.correctedText() != null) json.writeStringField("corrected_text", review.correctedText());
            if (review.label() != null) json.writeStringField("label", review.label());
            StoredReview.Trim trim = review.trim();
            if (trim != null) {
                json.writeStringField("start", trim.window().start().toString());
                json.writeStringField("end", trim.window().end().toString());
                json.writeStringField("trimmed_id", trim.id());
                json.writeStringField("trimmed_file_name", trim.fileName());
            }
            if (review.keep()) json.writeBooleanField("keep", true);
            json.writeFieldName("pair");
            DayFile.write(review.original(), json);
            json.writeEndObject();
        }
        return (line + "\n").getBytes(UTF_8);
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
        var verdict = switch (required(fields, "verdict")) {
            case "accepted" -> StoredReview.Verdict.ACCEPTED;
            case "rejected" -> StoredReview.Verdict.REJECTED;
            case "unreviewed" -> StoredReview.Verdict.UNREVIEWED;
            case "unsure" -> StoredReview.Verdict.UNSURE;
            default ->
                throw new IllegalArgumentException("the verdict must be accepted, rejected, unsure or unreviewed");
        };
        StoredReview.Trim trim = null;
        if (fields.containsKey("start")) {
            var window = new Window(Instant.parse(required(fields, "start")), Instant.parse(required(fields, "end")));
            trim = new StoredReview.Trim(required(fields, "trimmed_id"), required(fields, "trimmed_file_name"), window);
        }
        String text = fields.containsKey("corrected_text") ? required(fields, "corrected_text") : null;
        return new StoredReview(pair, verdict, text, fields.get("label"), trim, "true".equals(fields.get("keep")));
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.getOrDefault(name, "");
        if (value.isEmpty()) throw new IllegalArgumentException("the review lacks \"" + name + "\"");
        return value;
    }
}
