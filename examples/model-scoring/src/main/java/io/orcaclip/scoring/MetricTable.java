package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.cli.Csv;
import io.orcaclip.hls.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of names, counts and figures. Figures have three decimals as text, and all of them in JSON. */
final class MetricTable {
    private final List<String> header;
    private final List<List<?>> rows = new ArrayList<>();

    MetricTable(String... header) {
        this.header = List.of(header);
    }

    void add(Object... cells) {
        rows.add(List.of(cells));
    }

    String terminal() {
        return Reports.align(
                Stream.concat(Stream.of(header), rows.stream().map(MetricTable::spelled))
                        .toList(),
                "",
                "  ",
                "");
    }

    /** Each line also has the period, so that the file says what it is about wherever it goes. */
    byte[] tsv(Window period) {
        var text = new StringBuilder(line(header, "start", "end"));
        rows.forEach(row -> text.append(
                line(spelled(row), period.start().toString(), period.end().toString())));
        return text.toString().getBytes(UTF_8);
    }

    void addTo(ArrayNode json) {
        for (List<?> row : rows) {
            ObjectNode object = json.addObject();
            for (int i = 0; i < header.size(); i++) {
                if (row.get(i) instanceof Double figure) {
                    object.put(header.get(i), figure);
                } else if (row.get(i) instanceof Number count) {
                    object.put(header.get(i), count.longValue());
                } else {
                    object.put(header.get(i), row.get(i).toString());
                }
            }
        }
    }

    private static List<String> spelled(List<?> row) {
        return row.stream()
                .map(cell -> cell instanceof Double figure ? Reports.decimals(figure) : cell.toString())
                .toList();
    }

    private static String line(List<String> cells, String... more) {
        return Stream.concat(cells.stream(), Stream.of(more))
                .map(Csv::tsvCell)
                .collect(Collectors.joining("\t", "", "\n"));
    }
}
