package io.orcaclip.training.cli;

import io.orcaclip.cli.Flags;
import io.orcaclip.training.ExportReport;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the command prints at its end.
 *
 * @param folder null for a dry run
 */
record Summary(ExportReport report, @Nullable Path folder) {
    private static final int MOST_FAILURES_SHOWN = 10;

    void print(PrintWriter out, PrintWriter err) {
        report.warnings().forEach(warning -> err.println("warning: " + printable(warning)));
        List<String> failures = report.failures();
        // The last one can be about the whole set.
        for (int i = 0; i < failures.size(); i++) {
            if (i < MOST_FAILURES_SHOWN || i == failures.size() - 1) {
                err.println("error: " + printable(failures.get(i)));
            } else if (i == MOST_FAILURES_SHOWN) {
                err.println("error: and " + (failures.size() - 1 - i) + " more.");
            }
        }
        if (folder != null && !report.written()) {
            out.println(
                    Files.exists(folder.resolve("index.csv"))
                            ? "The earlier export in " + folder + " is unchanged."
                            : "No set was written.");
            return;
        }
        var line = new StringBuilder(report.samples() + (report.samples() == 1 ? " sample" : " samples"));
        if (report.samples() > 0) {
            line.append(" (" + counts(report.samplesBySplit()) + "): " + duration() + ", "
                    + (folder == null ? "about " : "") + size());
        }
        out.println(line + (report.reused() > 0 ? "; " + report.reused() + " reused." : "."));
        report.changes().forEach((split, change) -> out.println("  " + split + ": " + describe(change)));
        if (!report.leftOutByReason().isEmpty()) {
            out.println("Left out: " + counts(report.leftOutByReason()) + "."
                    + (folder == null ? "" : " See " + folder.resolve("left-out.csv")));
        }
        if (folder == null) {
            out.println("Nothing was cut, so the quality checks may still leave samples out.");
        } else if (report.samples() > 0) {
            out.println("Data card: " + folder.resolve("README.md"));
        }
    }

    private static String describe(ExportReport.Change change) {
        if (change.equals(new ExportReport.Change(0, 0, 0, 0))) return "unchanged";
        return change.added() + " added, " + change.removed() + " removed, " + change.relabelled() + " relabelled"
                + (change.reworded() > 0 ? ", " + change.reworded() + " with another text" : "");
    }

    private String duration() {
        double seconds = report.duration().toMillis() / 1000.0;
        if (seconds < 600) return String.format(Locale.ROOT, "%.1f s", seconds);
        return seconds < 3600
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }

    private String size() {
        double megabytes = report.audioBytes() / 1e6;
        if (megabytes < 1) return Math.round(1000 * megabytes) + " kB";
        return megabytes < 1000
                ? String.format(Locale.ROOT, "%.1f MB", megabytes)
                : String.format(Locale.ROOT, "%.1f GB", megabytes / 1000);
    }

    private static String counts(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    }

    /** Messages quote cells, and a cell may hold line breaks or a terminal's escape codes. */
    private static String printable(String message) {
        return Flags.forSettings(message).replaceAll("\\p{Cc}", " ");
    }
}
