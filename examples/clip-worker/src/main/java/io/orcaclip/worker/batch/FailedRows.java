package io.orcaclip.worker.batch;

import io.orcaclip.clip.BatchReport;
import java.net.ConnectException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists the failed rows for a person. */
final class FailedRows {
    private FailedRows() {}

    /** A line for each row, in order. Rows of different clips that one fault brought down share a line, which comes last. */
    static List<String> lines(BatchReport report, Origin origin) {
        List<BatchReport.Row> failed = report.rows(BatchReport.Status.FAILED);
        Map<Object, List<BatchReport.Row>> byFault = new LinkedHashMap<>();
        failed.forEach(row -> byFault.computeIfAbsent(faultOf(row), fault -> new ArrayList<>())
                .add(row));
        byFault.values()
                .removeIf(rows -> rows.stream()
                                .map(row -> row.input().request())
                                .distinct()
                                .count()
                        < 3);

        List<String> lines = new ArrayList<>();
        for (BatchReport.Row row : failed) {
            if (!byFault.containsKey(faultOf(row))) {
                lines.add(origin.label(row) + ": " + row.error().orElseThrow());
            }
        }
        for (List<BatchReport.Row> rows : byFault.values()) {
            lines.add(origin.label(rows.get(0)) + " and " + (rows.size() - 1) + " more rows: "
                    + rows.get(0).error().orElseThrow());
        }
        return lines;
    }

    /** All the rows that could not connect have one fault, though each asked for a file of its own. */
    private static Object faultOf(BatchReport.Row row) {
        Throwable failure = row.failure().orElseThrow();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConnectException) return ConnectException.class;
        }
        return failure;
    }
}
