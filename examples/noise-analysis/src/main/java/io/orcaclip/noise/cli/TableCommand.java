package io.orcaclip.noise.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A command that prints what it reads of a noise archive as a table. */
abstract class TableCommand extends QueryCommand {
    @Option(names = "--json", description = "Print a JSON array instead.")
    private boolean json;

    TablePrinter table(List<String> columns) {
        return new TablePrinter(stdout(), json ? TablePrinter.Form.JSON_ARRAY : TablePrinter.Form.CSV, columns);
    }

    /** Returns the first columns of a table in which each feed has its own lines, to add more to. One feed needs no column. */
    List<String> leadingColumns() {
        return new ArrayList<>(feeds().size() > 1 ? List.of("time", "feed") : List.of("time"));
    }

    /** Returns the cells of {@link #leadingColumns}, to add more to. */
    List<Object> leadingCells(Instant time, String feed) {
        return new ArrayList<>(feeds().size() > 1 ? List.of(time, feed) : List.of(time));
    }
}
