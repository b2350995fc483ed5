package io.orcaclip.noise.cli;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.noise.cli.TablePrinter.Form;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.psd.LiveListener;
import io.orcaclip.noise.psd.PsdPipeline;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "live",
        header = "Follow a hydrophone: store its spectra, and print its current levels.",
        description = {
            "It starts at the archive's last row, or now if there is none; --start TIME or --start now overrides that."
                    + " It runs until Ctrl-C, --end or --duration. Rows are stored once a minute and on stopping.",
            "It prints a line for each segment, or each row if that is longer: all frequencies, 1 to 6 kHz, and 1 to 500 Hz."
        },
        footer = {"%nExample:", "  orcaclip noise live --feedSlug orcasound_lab --out out/noise"})
final class LiveCommand extends PipelineCommand {
    @Option(names = "--json", description = "Print each line as a JSON object instead of CSV.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Feed feed = window.feed();
        boolean now = "now".equalsIgnoreCase(spec.findOption("--start").getValue());
        Instant from = now ? Instant.now() : window.start().orElse(null);
        try (PsdPipeline pipeline = open()) {
            Instant until =
                    from != null && !now && isBounded() ? window.window().end() : end();
            pipeline.follow(feed.slug(), from, until, new Printing());
        } catch (CancellationException stopped) {
            stderr().println("stopped; the same command without --start resumes");
        }
        return 0;
    }

    private boolean isBounded() {
        return spec.findOption("--end").getValue() != null
                || spec.findOption("--duration").getValue() != null;
    }

    /** Without a start, a duration counts from now. */
    private @Nullable Instant end() {
        String end = spec.findOption("--end").getValue();
        Duration duration = spec.findOption("--duration").getValue();
        if (end != null && duration != null) {
            throw new IllegalArgumentException("give --end or --duration, not both");
        }
        if (end != null) {
            return Times.parse(end, window.zone().orElse(null));
        }
        if (duration != null && duration.compareTo(Duration.ZERO) <= 0) {
            throw new IllegalArgumentException("--duration must be above 0 s, not " + Numbers.seconds(duration));
        }
        return duration == null ? null : Instant.now().plus(duration);
    }

    private final class Printing implements LiveListener {
        private final TablePrinter table = new TablePrinter(
                stdout(), json ? Form.JSON_LINES : Form.CSV, List.of("time", "bb_db", "comm_bb_db", "ship_bb_db"));

        @Override
        public void levels(Levels levels) {
            table.row(levels.window().start(), levels.broadband(), levels.communication(), levels.ship());
            stdout().flush();
        }

        @Override
        public void resuming(Instant from) {
            stderr().println("resuming at " + from + " (--start now would skip ahead)");
        }

        @Override
        public void gap(Gap gap) {
            warn("no audio from " + gap.start() + " to " + gap.end() + ": "
                    + gap.reason().description());
        }

        @Override
        public void quiet(Instant since) {
            warn("no new audio since " + since + "; waiting");
        }

        @Override
        public void outage(ArchiveException failure) {
            warn("will try again: " + failure.getMessage());
        }
    }
}
