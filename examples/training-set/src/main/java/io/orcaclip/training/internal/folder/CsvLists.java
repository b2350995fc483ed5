package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.cli.Flags;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.labels.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** {@code index.csv} and {@code left-out.csv}. */
public final class CsvLists {
    private static final List<String> LEFT_OUT_COLUMNS =
            List.of("key", "feedSlug", "start", "end", "text", "label", "reason", "detail");

    private CsvLists() {}

    public static void writeIndex(Columns columns, List<KeptSample> samples, OutputStream out) throws IOException {
        write(columns.names(), samples.stream().map(columns::cells), out);
    }

    public static void writeLeftOut(List<LeftOut> all, OutputStream out) throws IOException {
        Columns columns = Columns.of(all.stream().map(LeftOut::description));
        List<String> header = Stream.concat(LEFT_OUT_COLUMNS.stream(), columns.carried().stream())
                .toList();
        write(header, all.stream().map(left -> cells(left, columns)), out);
    }

    private static List<String> cells(LeftOut left, Columns columns) {
        ClipRequest request = left.request();
        List<String> cells = new ArrayList<>(List.of(left.key()));
        cells.addAll(
                request == null
                        ? List.of("", "", "")
                        : List.of(
                                request.feed().slug(),
                                request.start().toString(),
                                request.end().toString()));
        cells.addAll(List.of(
                left.description().text(),
                left.description().label(),
                left.reason(),
                Flags.forSettings(left.detail())));
        cells.addAll(columns.carriedCells(left.description()));
        return cells;
    }

    private static void write(List<String> header, Stream<List<String>> rows, OutputStream out) throws IOException {
        try (var text = new OutputStreamWriter(out, UTF_8)) {
            var csv = new CsvWriter(text);
            csv.row(header);
            for (Iterator<List<String>> each = rows.iterator(); each.hasNext(); ) csv.row(each.next());
        }
    }
}
