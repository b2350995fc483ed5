package io.orcaclip.noise.cli;

import io.orcaclip.cli.WindowOptions;
import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.psd.LiveListener;
import io.orcaclip.noise.psd.PsdPipeline;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "live",
        header = "Follow a hydrophone: store its spectra, and print its current levels.",
        description = {
            "It starts at the archive's last row, or now if there is none; --start TIME or --start now overrides that."
                    + " It runs until Ctrl-C, --end or --duration. Rows are stored once a minute and on stopping.",
            "It prints a line for each segment, or each row if that is longer: all frequencies, 1 to 6 kHz, and 1 to 500 Hz."
        },
        footer = {"%nExample:", "  orcaclip noise live --feedSlug orcasound_lab --out out/noise"})
final class LiveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WindowOptions window;

    @Mixin
    private PipelineOptions options;

    @Option(names = "--json", description = "Print each line as a JSON object instead of CSV.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Feed feed = window.feed();
        boolean now = "now".equalsIgnoreCase(spec.findOption("--start").getValue());
        Instant from = now ? Instant.now() : window.start().orElse(null);
        var table = TablePrinter.lines(
                spec.commandLine().getOut(), json, List.of("time", "bb_db", "comm_bb_db", "ship_bb_db"));
        try (PsdPipeline pipeline = options.open()) {
            Instant until =
                    from != null && !now && isBounded() ? window.window().end() : end();
            pipeline.follow(
                    feed.slug(),
                    from,
                    until,
                    new Printing(table, spec.commandLine().getErr()));
        } catch (CancellationException stopped) {
            spec.commandLine().getErr().println("stopped; the same command without --start resumes");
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

    private record Printing(TablePrinter table, PrintWriter err) implements LiveListener {
        @Override
        public void levels(Levels levels) {
            table.row(levels.window().start(), levels.broadband(), levels.communication(), levels.ship());
            table.flush();
        }

        @Override
        public void resuming(Instant from) {
            err.println("resuming at " + from + " (--start now would skip ahead)");
        }

        @Override
        public void gap(Gap gap) {
            err.println("warning: no audio from " + gap.start() + " to " + gap.end() + ": "
                    + gap.reason().description());
        }

        @Override
        public void quiet(Instant since) {
            err.println("warning: no new audio since " + since + "; waiting");
        }

        @Override
        public void outage(ArchiveException failure) {
            err.println("warning: will try again: " + failure.getMessage());
        }
    }
}
