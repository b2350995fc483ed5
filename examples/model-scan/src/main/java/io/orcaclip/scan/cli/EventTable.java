package io.orcaclip.scan.cli;

import io.orcaclip.cli.Csv;
import io.orcaclip.clip.Manifest;
import io.orcaclip.scan.Event;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Events as the cells of a manifest. The best window of a row keeps that row's other columns. */
public final class EventTable {
    private static final List<String> HEADER = List.of("feedSlug", "start", "end", "text", "label", "confidence");

    private EventTable() {}

    /** Returns the header, and then a row for each event. */
    public static Stream<List<String>> of(List<Event> events) {
        Set<String> carried = new LinkedHashSet<>();
        events.forEach(event -> carried.addAll(columns(event).keySet()));
        List<String> header = new ArrayList<>(HEADER);
        carried.forEach(name -> header.add(HEADER.stream().anyMatch(name::equalsIgnoreCase) ? "row_" + name : name));
        return Stream.concat(Stream.of(header), events.stream().map(event -> cells(event, carried)));
    }

    private static List<String> cells(Event event, Set<String> carried) {
        List<String> cells = new ArrayList<>(List.of(
                event.sound().feed().slug(),
                Csv.time(event.sound().start()),
                Csv.time(event.sound().end()),
                event.within()
                        .filter(row -> isAbout(row, event.label()))
                        .map(Manifest.Row::text)
                        .orElse(""),
                event.label(),
                BigDecimal.valueOf(event.confidence()).stripTrailingZeros().toPlainString()));
        carried.forEach(name -> cells.add(columns(event).getOrDefault(name, "")));
        return cells;
    }

    /** A text about humpbacks must not come with the window that sounds most like an orca. */
    private static boolean isAbout(Manifest.Row row, String label) {
        return row.label().isEmpty() || row.label().equalsIgnoreCase(label);
    }

    private static Map<String, String> columns(Event event) {
        return event.within().map(Manifest.Row::columns).orElse(Map.of());
    }
}
