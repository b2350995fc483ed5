package io.orcaclip.scoring;

import io.orcaclip.cli.ArchiveOptions;
import io.orcaclip.cli.Cli;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
            paramLabel = "MANIFEST|SET",
            description = "The true events, in any form that 'orcaclip batch' reads, or the folder of an exported set.")
    private @Nullable Path labels;

    @Option(
            names = "--detections",
            split = "\\s*,\\s*",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "A,B",
            description = "A table for each detector: feedSlug, start, end or duration, confidence.")
    private List<Path> detections = List.of();

    @Option(
            names = "--split",
            paramLabel = "NAME",
            description = "The split of the set, such as test. Only its windows are judged.")
    private @Nullable String split;

    @Option(
            names = "--events",
            description = "Score each label by events that are found, missed or false, and list the last two.")
    private boolean events;

    @Option(
            names = "--slack",
            paramLabel = "SECONDS",
            description = "With --events: a detection counts as a false alarm too for each such time that it goes on"
                    + " without an event. Default: 10. Raise it for windows that are longer.")
    private Duration slack = Duration.ofSeconds(10);

    @Option(names = "--clips", description = "Score each labelled row as a clip, by a confusion matrix and macro F1.")
    private boolean clips;

    @Option(names = "--start", paramLabel = "TIME", description = "The first instant of the period that was labelled.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "TIME", description = "The instant to stop before.")
    private @Nullable String end;

    @Option(
            names = "--label",
            paramLabel = "NAME",
            description = "Count only the rows with this label. Repeatable. Default: all but background.")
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
        return Stream.concat(detections.stream(), Stream.of(TruthReader.fileOf(labelFile())))
                .toList();
    }

    /** Returns the names of the files that this way of scoring writes. */
    List<String> outputs() {
        return events ? EventScoring.FILES : clips ? ClipScoring.FILES : SecondResults.FILES;
    }

    Results score(SecondResults bySecond) throws IOException {
        if (clips && (events || !wanted.isEmpty())) {
            throw new IllegalArgumentException(
                    "--clips scores all labels at once, so it goes with neither --events nor --label");
        }
        if (slack.toMillis() < 100) {
            throw new IllegalArgumentException("--slack must be at least 0.1 seconds");
        }
        Warnings warnings = bySecond.warnings();
        TruthReader source = TruthReader.read(labelFile(), split, manifest);
        List<String> labelsWanted =
                wanted.stream().map(label -> Interval.composed(label.strip())).toList();
        var tables = new FeedTables(period(source), start != null, labelsWanted, warnings);
        Truth truth = tables.truth(source);
        if (clips) {
            return new ClipScoring(truth, bySecond.threshold(), warnings).score(marks(tables));
        }
        try (Clipper clipper = archive.builder().onGap(GapPolicy.SILENCE).build()) {
            var audio = new RecordedSeconds(clipper, truth.period(), trustPlaylists);
            if (events) {
                return new EventScoring(truth, slack.toNanos() / 1e9, bySecond.threshold(), warnings)
                        .score(marks(tables), audio);
            }
            var labelsByFeed = tables.byFeed(source.file(), source.rows(), truth.marks());
            List<Submission> submissions = Submission.readAll("--detections", detections, file -> {
                List<Manifest.Row> rows = readDetections(file);
                return tables.byFeed(file, rows, tables.detections(file, rows, true));
            });
            return bySecond.of(truth, labelsByFeed, submissions, audio);
        }
    }

    /** A set or a list of clips brings its own period. */
    private Window period(TruthReader source) {
        if (start == null && end == null && (clips || split != null)) {
            return source.span();
        }
        return new Window(time("--start", start), time("--end", end));
    }

    private Map<String, List<Mark>> marks(FeedTables tables) throws IOException {
        Map<String, List<Mark>> marks = new LinkedHashMap<>();
        for (var named : Submission.byName("--detections", detections).entrySet()) {
            marks.put(named.getKey(), tables.detections(named.getValue(), readDetections(named.getValue()), false));
        }
        return marks;
    }

    private Path labelFile() {
        if (labels == null) {
            throw missing("--labels");
        }
        return labels;
    }

    private List<Manifest.Row> readDetections(Path file) throws IOException {
        List<String> words = new ArrayList<>();
        for (String name : SHARED_WITH_DETECTIONS) {
            command.findOption(name).originalStringValues().forEach(value -> words.add(name + "=" + value));
        }
        try {
            List<Manifest.Row> rows =
                    Cli.parse(new ManifestOptions(), words).read(file).rows();
            // A row that cannot be read fails here, so that its message is corrected too.
            rows.forEach(row -> FeedTables.request(file, row));
            return rows;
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
