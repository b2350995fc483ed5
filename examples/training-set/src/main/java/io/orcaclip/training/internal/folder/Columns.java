package io.orcaclip.training.internal.folder;

import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.KeptSample;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns that describe a sample. Every sample has all of them, as text, because loaders take the columns and their
 * types from the first few samples.
 */
public record Columns(List<String> carried) {
    private static final List<String> OWN =
            List.of("key", "split", "feedSlug", "start", "end", "text", "label", "flags");

    /** Sorted by name, so that they do not depend on the order of the rows. */
    public static Columns of(Stream<Description> descriptions) {
        return new Columns(descriptions
                .flatMap(description -> description.columns().keySet().stream())
                .distinct()
                .sorted()
                .toList());
    }

    List<String> names() {
        return Stream.concat(OWN.stream(), carried.stream()).toList();
    }

    List<String> cells(KeptSample kept) {
        var request = kept.sample().request();
        List<String> cells = new ArrayList<>(List.of(
                kept.key(),
                kept.sample().split().toString(),
                request.feed().slug(),
                request.start().toString(),
                request.end().toString(),
                kept.description().text(),
                kept.description().label(),
                kept.flags()));
        cells.addAll(carriedCells(kept.description()));
        return cells;
    }

    List<String> carriedCells(Description description) {
        return carried.stream()
                .map(name -> description.columns().getOrDefault(name, ""))
                .toList();
    }

    /** For JSON. Times always have a fraction: Arrow gives those without one another type. */
    Map<String, Object> fields(KeptSample kept) {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<String> cells = cells(kept);
        for (String name : names()) fields.put(name, cells.get(fields.size()));
        fields.put("start", withFraction(kept.sample().request().start()));
        fields.put("end", withFraction(kept.sample().request().end()));
        return fields;
    }

    private static String withFraction(Instant time) {
        return time.get(ChronoField.NANO_OF_SECOND) == 0 ? time.toString().replace("Z", ".000Z") : time.toString();
    }
}
