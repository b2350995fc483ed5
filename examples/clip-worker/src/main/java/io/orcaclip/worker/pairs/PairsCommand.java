package io.orcaclip.worker.pairs;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import io.orcaclip.worker.batch.BatchRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip pairs}. */
@Command(
        name = "pairs",
        customSynopsis = "orcaclip pairs [--detections FILE | --api URL] [OPTIONS]",
        description = {
            "Turn listeners' reports into text-audio pairs.",
            "Cuts the audio around each report that has a text and is not hidden. Run it again to resume."
        },
        footer = {
            "%nExamples:",
            "  orcaclip pairs --since 2025-09-01 --until 2025-10-01 --tz UTC --category whale --out whales",
            "  orcaclip pairs --detections detections.json --before 20 --after 5 --dry-run"
        })
public final class PairsCommand implements Callable<Integer> {
    private static final String ORCASOUND_API = "https://live.orcasound.net/graphql";
    private static final Duration PAGE_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration LONGEST_MARGIN = Duration.ofDays(365);

    @Spec
    private CommandSpec spec;

    @Option(names = "--detections", paramLabel = "FILE", description = "A JSON export of Orcasound's detections.")
    private @Nullable String file;

    @Option(
            names = "--api",
            paramLabel = "URL",
            description = "The GraphQL API to ask. Default: " + ORCASOUND_API + ".")
    private @Nullable String api;

    @Option(
            names = {"--feedSlug", "--feed"},
            paramLabel = "FEED",
            split = ",",
            description = "Only these hydrophones.")
    private List<Feed> feeds = new ArrayList<>();

    @Option(names = "--category", paramLabel = "NAME", split = ",", description = "Only these: whale, vessel or other.")
    private List<String> categories = new ArrayList<>();

    @Option(names = "--since", paramLabel = "TIME", description = "Only reports with this timestamp or a later one.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Only reports with an earlier timestamp.")
    private @Nullable String until;

    @Option(names = "--tz", paramLabel = "ZONE", description = "The zone of --since and --until, if they name none.")
    private @Nullable ZoneId zone;

    @Option(names = "--before", paramLabel = "SECONDS", description = "Audio to keep before each report. Default: 30.")
    private Duration before = Duration.ofSeconds(30);

    @Option(names = "--after", paramLabel = "SECONDS", description = "Audio to keep after each report. Default: 30.")
    private Duration after = Duration.ofSeconds(30);

    @Mixin
    private BatchRun run;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (file != null && api != null) throw new IllegalArgumentException("give --detections or --api, not both");
        checkMargin("--before", before);
        checkMargin("--after", after);
        if (before.isZero() && after.isZero())
            throw new IllegalArgumentException("--before and --after cannot both be 0");
        Instant from = time("--since", since);
        Instant to = time("--until", until);
        if (from != null && to != null && !to.isAfter(from)) {
            throw new IllegalArgumentException("--until (" + to + ") must be after --since (" + from + ")");
        }
        try (Clipper clipper = run.clipper()) {
            Optional<Path> path = Optional.ofNullable(file).map(Locations::path);
            List<Detection> all = path.isPresent() ? DetectionFile.read(path.get()) : fetch(from, to);
            var selection = Selection.of(
                    path, all, d -> isWanted(d, from, to), d -> d.row(before, after, clipper.clockOffset()));
            PrintWriter err = spec.commandLine().getErr();
            warnOfAbsent("category", categories.stream(), all.stream().map(Detection::category), err);
            warnOfAbsent("feed", feeds.stream().map(Feed::slug), all.stream().map(PairsCommand::slug), err);
            err.println(selection.summary());
            return run.execute(clipper, selection.manifest(), selection);
        }
    }

    private List<Detection> fetch(@Nullable Instant from, @Nullable Instant to)
            throws IOException, InterruptedException {
        String url = Objects.requireNonNullElse(api, ORCASOUND_API);
        URI endpoint = Locations.uri(url);
        if (!url.matches("(?i)https?://.*") || endpoint.getHost() == null) {
            throw new IllegalArgumentException(
                    "--api must be an http or https URL, not '" + url + "'; for a file, use --detections");
        }
        Duration timeout =
                Objects.requireNonNullElse(spec.findOption("--timeout").getValue(), PAGE_TIMEOUT);
        return new DetectionApi(new GraphQl(endpoint, timeout))
                .fetch(from, to != null ? to : Instant.now().truncatedTo(ChronoUnit.SECONDS));
    }

    private boolean isWanted(Detection detection, @Nullable Instant from, @Nullable Instant to) {
        try {
            return (categories.isEmpty()
                            || categories.stream().map(String::strip).anyMatch(detection.category()::equalsIgnoreCase))
                    && (feeds.isEmpty() || feeds.contains(detection.feed()))
                    && (from == null || !detection.timestamp().isBefore(from))
                    && (to == null || detection.timestamp().isBefore(to));
        } catch (IllegalArgumentException cannotTell) {
            // Kept, so that it is reported and not silently dropped.
            return true;
        }
    }

    /** A mistyped filter would otherwise just select nothing. */
    private static void warnOfAbsent(String what, Stream<String> wanted, Stream<String> found, PrintWriter err) {
        Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        found.filter(name -> !name.isEmpty()).forEach(present::add);
        wanted.filter(name -> !present.isEmpty() && !present.contains(name.strip()))
                .forEach(name -> err.println("warning: no detection has the " + what + " '" + name + "'; they have "
                        + String.join(", ", present) + "."));
    }

    private static String slug(Detection detection) {
        try {
            return detection.feed().slug();
        } catch (IllegalArgumentException reportedWithItsRow) {
            return "";
        }
    }

    private static void checkMargin(String option, Duration margin) {
        if (margin.isNegative() || margin.compareTo(LONGEST_MARGIN) > 0) {
            throw new IllegalArgumentException(option + " must be from 0 seconds to a year");
        }
    }

    private @Nullable Instant time(String option, @Nullable String text) {
        try {
            return text == null ? null : Times.parse(text, zone);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
    }
}
