package io.orcaclip.training.internal.folder;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.KeptSample;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns that describe a sample. Every sample has all of them, as text, because loaders take the columns and their
 * types from the first few samples.
 *
 * @param times writes every time with as many digits: pandas and Arrow take a column's format from its first value
 */
public record Columns(List<String> carried, DateTimeFormatter times) {
    private static final List<String> OWN =
            List.of("key", "split", "feedSlug", "start", "end", "text", "label", "flags", "origin");

    /** Sorted by name, so that they do not depend on the order of the rows. Times have microseconds, unless one needs more. */
    static Columns of(Stream<Description> descriptions, Stream<ClipRequest> windows) {
        boolean needsNanos = windows.flatMap(window -> Stream.of(window.start(), window.end()))
                .anyMatch(time -> !time.equals(time.truncatedTo(ChronoUnit.MICROS)));
        return new Columns(
                descriptions
                        .flatMap(description -> description.columns().keySet().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                new DateTimeFormatterBuilder().appendInstant(needsNanos ? 9 : 6).toFormatter(Locale.ROOT));
    }

    public static Columns of(List<KeptSample> samples) {
        return of(
                samples.stream().map(KeptSample::description),
                samples.stream().map(kept -> kept.sample().request()));
    }

    List<String> names() {
        return Stream.concat(OWN.stream(), carried.stream()).toList();
    }

    List<String> cells(KeptSample kept) {
        List<String> cells =
                new ArrayList<>(List.of(kept.key(), kept.sample().split().toString()));
        cells.addAll(windowCells(kept.sample().request()));
        cells.addAll(List.of(kept.description().text(), kept.description().label(), kept.flags()));
        cells.addAll(lastCells(kept.description()));
        return cells;
    }

    List<String> windowCells(ClipRequest window) {
        return List.of(window.feed().slug(), times.format(window.start()), times.format(window.end()));
    }

    /** The origin and the carried columns. */
    List<String> lastCells(Description description) {
        return Stream.concat(
                        Stream.of(description.origin()),
                        carried.stream().map(name -> description.columns().getOrDefault(name, "")))
                .toList();
    }

    /** For JSON. */
    Map<String, Object> fields(KeptSample kept) {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<String> cells = cells(kept);
        for (String name : names()) fields.put(name, cells.get(fields.size()));
        return fields;
    }
}
