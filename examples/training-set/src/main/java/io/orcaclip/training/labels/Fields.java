package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the fields of a service's JSON. One that is needed, and missing or wrong, is an {@link IllegalArgumentException}. */
final class Fields {
    private Fields() {}

    /** Empty if the field is missing or null. */
    static String text(JsonNode json, String field) {
        return json.path(field).asText("").strip();
    }

    /** The services keep their times in UTC, and some leave out the Z. */
    static Instant time(JsonNode json, String field) {
        if (text(json, field).isEmpty()) throw new IllegalArgumentException("it has no " + field);
        return Times.parse(text(json, field), ZoneOffset.UTC);
    }

    /** To the millisecond. */
    static Duration seconds(JsonNode json, String field) {
        String text = text(json, field);
        if (!text.matches("\\d{1,11}(\\.\\d{1,40})?([eE][+-]?\\d)?")) {
            throw new IllegalArgumentException("its " + field + ", '" + text + "', is not a number of seconds");
        }
        return Duration.ofMillis(new BigDecimal(text)
                .min(BigDecimal.valueOf(1e12))
                .movePointRight(3)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValue());
    }

    /** The feed of a report or a bout. The node comes first, because that name must match the archive's folder. */
    static Feed feed(JsonNode json) {
        return Stream.concat(
                        Stream.of("nodeName", "slug", "name", "id").map(field -> text(json.path("feed"), field)),
                        Stream.of(text(json, "feedId")))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .map(Feed::named)
                .orElseThrow(() -> new IllegalArgumentException("it names no feed; save it with its feed or feed_id"));
    }

    /** The slugs of the feeds that can be read. The others are reported with their rows. */
    static <T> Stream<String> slugs(List<T> items, Function<T, Feed> feed) {
        return items.stream().flatMap(item -> {
            try {
                return Stream.of(feed.apply(item).slug());
            } catch (IllegalArgumentException e) {
                return Stream.empty();
            }
        });
    }
}
