package io.orcaclip.scoring;

import io.orcaclip.cli.ArchiveOptions;
import io.orcaclip.cli.Cli;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options for scoring by feed and wall-clock time. */
final class FeedOptions {
    /** The manifest options that hold for the detections too. The others describe the labels' own columns. */
    private static final List<String> SHARED_WITH_DETECTIONS =
            List.of("--feed", "--tz", "--duration", "--date-order", "--max-rows");

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--labels",
            paramLabel = "MANIFEST",
            description = "The true events, by feed and time, in any form that 'orcaclip batch' reads.")
    private @Nullable Path labels;

    @Option(
            names = "--detections",
            split = "\\s*,\\s*",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "A,B",
            description = "A table for each detector: feedSlug, start, end or duration, confidence.")
    private List<Path> detections = List.of();

    @Option(names = "--start", paramLabel = "TIME", description = "The first instant of the period that was labelled.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "TIME", description = "The instant to stop before.")
    private @Nullable String end;

    @Option(
            names = "--label",
            paramLabel = "NAME",
            description = "Count only the rows with this label. Repeatable. Default: every row.")
    private List<String> wanted = new ArrayList<>();

    @Option(
            names = "--trust-playlists",
            description = "Find the time without audio from playlists alone. Much faster, but a lost or damaged"
                    + " segment then counts as audio.")
    private boolean trustPlaylists;

    @Mixin
    private ManifestOptions manifest;

    @Mixin
    private ArchiveOptions archive;

    /** The files that the results must not overwrite: the detections, then the labels. */
    List<Path> inputs() {
        if (detections.isEmpty()) {
            throw missing("--detections");
        }
        return Stream.concat(detections.stream(), Stream.of(labelFile())).toList();
    }

    Evaluation evaluate(Quantization rule, @Nullable Double threshold) throws IOException {
        var warnings = new Warnings();
        var period = new Window(time("--start", start), time("--end", end));
        var tables = new FeedTables(period, wanted, warnings);
        var labelsByFeed = tables.labels(labelFile(), manifest.read(labelFile()));
        List<Submission> submissions =
                Submission.readAll("--detections", detections, file -> readDetections(file, tables));
        try (Clipper clipper = archive.builder().onGap(GapPolicy.SILENCE).build()) {
            var audio = new RecordedSeconds(clipper, period, trustPlaylists);
            return new FeedScoring(labelFile(), labelsByFeed, audio, warnings).evaluate(submissions, rule, threshold);
        }
    }

    private Path labelFile() {
        if (labels == null) {
            throw missing("--labels");
        }
        return labels;
    }

    private SortedMap<String, List<Interval>> readDetections(Path file, FeedTables tables) throws IOException {
        List<String> words = new ArrayList<>();
        for (String name : SHARED_WITH_DETECTIONS) {
            command.findOption(name).originalStringValues().forEach(value -> words.add(name + "=" + value));
        }
        try {
            return tables.detections(
                    file, Cli.parse(new ManifestOptions(), words).read(file));
        } catch (IllegalArgumentException e) {
            String message = Cli.messageOf(e);
            if (Stream.of("--column", "--before", "--sheet").noneMatch(message::contains)) {
                throw e;
            }
            throw new IllegalArgumentException(
                    message + " (here --column, --before, --after and --sheet apply to the labels alone, so correct"
                            + " the detections' file)",
                    e);
        }
    }

    private Instant time(String name, @Nullable String text) {
        if (text == null) {
            throw missing(name);
        }
        try {
            return Times.parse(text, command.findOption("--tz").<ZoneId>getValue());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    private static IllegalArgumentException missing(String name) {
        return new IllegalArgumentException(
                name + " is missing; scoring by feed and time needs --labels, --detections, --start and --end");
    }
}
