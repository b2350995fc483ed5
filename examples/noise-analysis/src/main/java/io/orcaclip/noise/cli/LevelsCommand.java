package io.orcaclip.noise.cli;

import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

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
final class LevelsCommand extends TableCommand {

    @Override
    public Integer call() throws IOException {
        try (NoiseArchive archive = open()) {
            if (feeds().size() > 1) {
                return printSideBySide(archive);
            }
            var table = table(List.of("time", "level_db"));
            int status = forEachFeed(
                    archive, (feed, query) -> query.forEachLevel(level -> table.row(level.time(), level.decibels())));
            table.finish();
            return status;
        }
    }

    /** Prints a line for each time at which any feed has a level. */
    private int printSideBySide(NoiseArchive archive) throws IOException {
        List<String> feeds = feeds();
        Object[] empty = Collections.nCopies(1 + feeds.size(), Double.NaN).toArray();
        var rows = new TreeMap<Instant, Object[]>();
        int status = forEachFeed(
                archive,
                (feed, query) -> query.forEachLevel(level -> {
                    Object[] row = rows.computeIfAbsent(level.time(), time -> empty.clone());
                    row[0] = level.time();
                    row[1 + feeds.indexOf(feed)] = level.decibels();
                }));
        var table = table(Stream.concat(Stream.of("time"), feeds.stream()).toList());
        rows.values().forEach(table::row);
        table.finish();
        return status;
    }
}
