package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One report of a listener or a detector, as Orcasound's API and its export give it. A method that needs a field
 * which is missing or wrong throws {@link IllegalArgumentException}.
 */
record Detection(JsonNode json) {
    static final String ID_COLUMN = "detection_id";

    /** The GraphQL fields that are read here. */
    static final String FIELDS =
            "id timestamp playlistTimestamp playerOffset description category source visible feedId"
                    + " feed { id name slug nodeName }";

    String id() {
        return text(json, "id");
    }

    String description() {
        return text(json, "description");
    }

    String category() {
        return text(json, "category");
    }

    boolean isHidden() {
        return text(json, "visible").equalsIgnoreCase("false");
    }

    /** The node comes first, because it is the one name that must match the archive's folder. */
    Feed feed() {
        JsonNode feed = json.path("feed");
        return Stream.of(
                        text(feed, "nodeName"),
                        text(feed, "slug"),
                        text(feed, "name"),
                        text(feed, "id"),
                        text(json, "feedId"))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .map(Feed::named)
                .orElseThrow(() -> new IllegalArgumentException("it names no feed"));
    }

    /** When the report was made, on the clock of whoever made it. */
    Instant timestamp() {
        String text = text(json, "timestamp");
        if (text.isEmpty()) throw new IllegalArgumentException("it has no timestamp");
        return Times.parse(text, null);
    }

    /**
     * When the reported audio sounded. A listener's player counts from the folder's epoch, though the audio begins
     * {@code clockOffset} after that. A detector's timestamp needs no correction.
     */
    Instant heard(Duration clockOffset) {
        if (source().equals("MACHINE")) return timestamp();
        if (!source().equals("HUMAN")) {
            throw new IllegalArgumentException(
                    "its source is '" + source() + "', so the clock of its timestamp is unknown");
        }
        if (text(json, "playlistTimestamp").isEmpty()
                || text(json, "playerOffset").isEmpty()) {
            return timestamp().plus(clockOffset);
        }
        return Instant.ofEpochMilli(millis("playlistTimestamp"))
                .plusMillis(millis("playerOffset"))
                .plus(clockOffset);
    }

    /** A row for the audio around the report, or one that says why there can be none. */
    Manifest.Row row(Duration before, Duration after, Duration clockOffset) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put(ID_COLUMN, id());
        columns.put("category", category());
        columns.put("source", source());
        try {
            Instant heard = heard(clockOffset);
            var request = ClipRequest.feed(feed()).from(heard.minus(before)).to(heard.plus(after));
            return Manifest.Row.of(request, description(), columns);
        } catch (IllegalArgumentException e) {
            return Manifest.Row.unreadable(String.valueOf(e.getMessage()), description(), columns);
        }
    }

    private String source() {
        String source = text(json, "source").toUpperCase(Locale.ROOT);
        return source.isEmpty() ? "HUMAN" : source;
    }

    private long millis(String field) {
        String text = text(json, field);
        if (!text.matches("\\d{1,11}(\\.\\d{1,40})?([eE][+-]?\\d)?")) {
            throw new IllegalArgumentException("its " + field + ", '" + text + "', is not a number of seconds");
        }
        return new BigDecimal(text)
                .min(BigDecimal.valueOf(1e12))
                .movePointRight(3)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValue();
    }

    private static String text(JsonNode parent, String field) {
        return parent.path(field).asText("").strip();
    }
}
