package io.orcaclip.noise.cli;

import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "levels",
        header = "Print the level in a band over time, as CSV.",
        description = "Levels are in dB re full scale, or re 1 µPa in a calibrated archive. Times are in UTC.",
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
        var table = TablePrinter.whole(spec.commandLine().getOut(), json, List.of("time", "level_db"));
        try (NoiseArchive archive = options.open()) {
            options.query(archive).forEachLevel(level -> table.row(level.time(), level.decibels()));
        }
        table.finish();
        return 0;
    }
}
