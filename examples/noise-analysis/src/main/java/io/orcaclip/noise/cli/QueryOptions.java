package io.orcaclip.noise.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.noise.query.NoiseQuery;
import java.nio.file.Files;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the commands that read a noise archive. */
final class QueryOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--root",
            paramLabel = "DIR|URL",
            description = "The noise archive: a folder, or a public bucket's s3:// or https:// URL.")
    private @Nullable String root;

    @Mixin
    private WindowOptions window;

    @Option(
            names = "--band",
            paramLabel = "BAND",
            description =
                    "LOW:HIGH in Hz, broadband (default), communication (500:15000), echolocation (above 15000) or ship (1:500).")
    private String band = "broadband";

    @Option(
            names = "--delta-t",
            paramLabel = "SECONDS",
            description = "Average in power over steps this long, which start on round times in --tz.")
    private @Nullable Duration deltaT;

    @Option(
            names = "--relative",
            description = "Give levels above the ambient reference, the 5th percentile of seven days.")
    private boolean relative;

    @Option(
            names = "--clock-zone",
            paramLabel = "ZONE",
            description = "The wall clock of Orcasound's own files. Default: America/Los_Angeles.")
    private ZoneId clockZone = PsdSettings.PACIFIC;

    Optional<ZoneId> zone() {
        return window.zone();
    }

    NoiseArchive open() {
        if (root == null) {
            throw new IllegalArgumentException("--root is missing; give the folder that 'noise psd' had as --out");
        }
        if (!Locations.isUrl(root) && !Files.isDirectory(Locations.path(root))) {
            throw new IllegalArgumentException("--root " + root + ": no such folder");
        }
        // Check the options now: DuckDB takes a while to start.
        window.request();
        NoiseBand.parse(band);
        return NoiseArchive.open(Locations.uri(root), clockZone);
    }

    NoiseQuery query(NoiseArchive archive) {
        Window range = window.window();
        var told = new HashSet<String>();
        NoiseQuery query = archive.query(window.feed().slug(), range.start(), range.end())
                .band(NoiseBand.parse(band))
                .zone(zone().orElse(ZoneOffset.UTC))
                .notices(notice -> {
                    if (told.add(notice)) {
                        command.commandLine().getErr().println("warning: " + notice);
                    }
                });
        query = deltaT == null ? query : query.every(deltaT);
        return relative ? query.relative() : query;
    }
}
