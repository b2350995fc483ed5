package io.orcaclip.noise.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.noise.query.NoiseQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reads a noise archive, with the options that all of them have. */
abstract class QueryCommand extends NoiseCommand {
    @Option(
            names = "--root",
            paramLabel = "DIR|URL",
            description = "The noise archive: a folder, or a public bucket's s3:// or https:// URL.")
    private @Nullable String root;

    @Mixin
    WindowOptions window;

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
            names = "--ambient",
            paramLabel = "START/END",
            description = "Give levels above the 5th percentile of this fixed quiet period.")
    private @Nullable String ambient;

    @Option(
            names = "--clock-zone",
            paramLabel = "ZONE",
            description = "The wall clock of Orcasound's own files. Default: America/Los_Angeles.")
    private ZoneId clockZone = PsdSettings.PACIFIC;

    NoiseArchive open() {
        if (root == null) {
            throw new IllegalArgumentException("--root is missing; give the folder that 'noise psd' had as --out");
        }
        if (!Locations.isUrl(root) && !Files.isDirectory(Locations.path(root))) {
            throw new IllegalArgumentException("--root " + root + ": no such folder");
        }
        // Check the options now: DuckDB takes a while to start.
        window.feeds();
        window.window();
        band();
        ambientPeriod();
        return NoiseArchive.open(Locations.uri(root), clockZone);
    }

    /** What a command does with each feed's query. */
    interface FeedAction {
        void run(String feed, NoiseQuery query) throws IOException;
    }

    List<String> feeds() {
        return window.feeds().stream().map(Feed::slug).toList();
    }

    NoiseBand band() {
        return NoiseBand.parse(band);
    }

    boolean isRelative() {
        return relative || ambient != null;
    }

    /** Runs an action for each feed, and returns the exit status. A feed without rows is reported, and does not stop the others. */
    int forEachFeed(NoiseArchive archive, FeedAction action) throws IOException {
        int empty = 0;
        for (String feed : feeds()) {
            try {
                action.run(feed, query(archive, feed));
            } catch (NoRowsException e) {
                if (++empty == feeds().size()) {
                    throw e;
                }
                stderr().println("error: " + e.getMessage());
            }
        }
        return empty == 0 ? 0 : 1;
    }

    private Optional<Window> ambientPeriod() {
        return Optional.ofNullable(ambient).map(text -> parse("--ambient", text, this::period));
    }

    private Window period(String text) {
        String[] times = text.split("/", -1);
        if (times.length != 2) {
            throw new IllegalArgumentException(
                    "write two times with a slash between, such as 2025-09-12T10:00:00Z/2025-09-12T11:00:00Z");
        }
        ZoneId zone = window.zone().orElse(null);
        return new Window(Times.parse(times[0], zone), Times.parse(times[1], zone));
    }

    NoiseQuery query(NoiseArchive archive, String feed) {
        Window range = window.window();
        var told = new HashSet<String>();
        NoiseQuery query = archive.query(feed, range.start(), range.end())
                .band(band())
                .zone(window.zone().orElse(ZoneOffset.UTC))
                .notices(notice -> {
                    if (told.add(notice)) {
                        warn(notice);
                    }
                });
        query = deltaT == null ? query : query.every(deltaT);
        Optional<Window> quiet = ambientPeriod();
        if (quiet.isPresent()) {
            return query.relativeTo(quiet.get().start(), quiet.get().end());
        }
        return relative ? query.relative() : query;
    }
}
