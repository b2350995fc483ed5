package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.cli.Csv;
import io.orcaclip.cli.Flags;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes {@code index.csv} and {@code left-out.csv}. */
public final class CsvLists {
    private static final List<String> LEFT_OUT_COLUMNS =
            List.of("key", "feedSlug", "start", "end", "text", "label", "reason", "detail", "origin");

    private CsvLists() {}

    public static void writeIndex(Columns columns, List<KeptSample> samples, OutputStream out) throws IOException {
        write(columns.names(), out);
        for (KeptSample kept : samples) write(columns.cells(kept), out);
    }

    public static void writeLeftOut(List<LeftOut> all, OutputStream out) throws IOException {
        Columns columns = Columns.of(
                all.stream().map(LeftOut::description),
                all.stream().map(LeftOut::request).filter(Objects::nonNull));
        write(
                Stream.concat(LEFT_OUT_COLUMNS.stream(), columns.carried().stream())
                        .toList(),
                out);
        for (LeftOut left : all) write(cells(left, columns), out);
    }

    private static List<String> cells(LeftOut left, Columns columns) {
        ClipRequest request = left.request();
        List<String> cells = new ArrayList<>(List.of(left.key()));
        cells.addAll(request == null ? List.of("", "", "") : columns.windowCells(request));
        cells.addAll(List.of(
                left.description().text(),
                left.description().label(),
                left.reason(),
                Flags.forSettings(left.detail())));
        cells.addAll(columns.lastCells(left.description()));
        return cells;
    }

    private static void write(List<String> cells, OutputStream out) throws IOException {
        out.write(Csv.row(cells).getBytes(UTF_8));
    }
}
