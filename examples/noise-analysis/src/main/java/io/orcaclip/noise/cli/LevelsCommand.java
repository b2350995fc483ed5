package io.orcaclip.noise.cli;

import io.orcaclip.noise.query.Level;
import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "levels",
        header = "Print the level in a band over time, as CSV.",
        description =
                "Levels are in dB re full scale, or re 1 µPa in a calibrated archive. Times are in UTC. With --feedSlug A,B there is a column for each feed.",
        footer = {
            "%nExample:",
            "  orcaclip noise levels --root out/sample-noise --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --band communication --delta-t 60"
        })
final class LevelsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private QueryOptions options;

    @Option(names = "--json", description = "Print a JSON array instead.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        try (NoiseArchive archive = options.open()) {
            if (options.feeds().size() > 1) {
                return printSideBySide(archive);
            }
            var table = TablePrinter.whole(spec.commandLine().getOut(), json, List.of("time", "level_db"));
            int status = options.forEachFeed(
                    archive, (feed, query) -> query.forEachLevel(level -> table.row(level.time(), level.decibels())));
            table.finish();
            return status;
        }
    }

    /** Prints a line for each time at which any feed has a level. */
    private int printSideBySide(NoiseArchive archive) throws IOException {
        var columns = new LinkedHashMap<String, Queue<Level>>();
        options.feeds().forEach(feed -> columns.put(feed, new ArrayDeque<>()));
        int status = options.forEachFeed(
                archive, (feed, query) -> query.forEachLevel(Objects.requireNonNull(columns.get(feed))::add));
        var table = TablePrinter.whole(
                spec.commandLine().getOut(),
                json,
                Stream.concat(Stream.of("time"), columns.keySet().stream()).toList());
        while (columns.values().stream().anyMatch(column -> !column.isEmpty())) {
            Instant time = columns.values().stream()
                    .filter(column -> !column.isEmpty())
                    .map(column -> column.element().time())
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            var row = new ArrayList<Object>(List.of(time));
            for (Queue<Level> column : columns.values()) {
                row.add(
                        !column.isEmpty() && column.element().time().equals(time)
                                ? column.remove().decibels()
                                : Double.NaN);
            }
            table.row(row.toArray());
        }
        table.finish();
        return status;
    }
}
