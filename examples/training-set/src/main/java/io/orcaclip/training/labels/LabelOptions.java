package io.orcaclip.training.labels;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose labels, which {@code orcaclip labels} and {@code orcaclip pairs} share. */
public final class LabelOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--api", paramLabel = "URL", description = "The API to ask. Default: the source's own.")
    private @Nullable String api;

    @Option(
            names = {"--feedSlug", "--feed"},
            paramLabel = "FEED",
            split = ",",
            description = "Only these hydrophones.")
    private List<Feed> feeds = new ArrayList<>();

    @Option(
            names = "--category",
            paramLabel = "NAME",
            split = ",",
            description = "Only reports of these: whale, vessel or other.")
    private List<String> categories = new ArrayList<>();

    @Option(names = "--since", paramLabel = "TIME", description = "Only those from this time on.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Only those before this time.")
    private @Nullable String until;

    @Option(names = "--tz", paramLabel = "ZONE", description = "The zone of --since and --until, if they name none.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--before",
            paramLabel = "SECONDS",
            description = "Audio to keep before a point in time. Default: 30 for a report, else 1.")
    private @Nullable Duration before;

    @Option(names = "--after", paramLabel = "SECONDS", description = "Audio to keep after it. The same default.")
    private @Nullable Duration after;

    /** Listeners' reports, from these files or else from the API. */
    public Reports reports(List<String> files) {
        return service(Labels.reports(), files)
                .categories(categories)
                .around(
                        Objects.requireNonNullElse(before, Reports.MARGIN),
                        Objects.requireNonNullElse(after, Reports.MARGIN));
    }

    EditorLabels editor(EditorLabels source, List<String> files) {
        return filter(source, files)
                .around(
                        Objects.requireNonNullElse(before, EditorLabels.MARGIN),
                        Objects.requireNonNullElse(after, EditorLabels.MARGIN));
    }

    <S extends ServiceSource<S>> S service(S source, List<String> files) {
        if (api != null) {
            String fileOption = command.findOption("--file").names()[0];
            if (!files.isEmpty()) throw new IllegalArgumentException("give " + fileOption + " or --api, not both");
            if (!api.matches("(?i)https?://.*")) {
                throw new IllegalArgumentException(
                        "--api must be an http or https URL, not '" + api + "'; for a file, use " + fileOption);
            }
            source.api(Locations.uri(api));
        }
        if (command.findOption("--timeout").<Object>getValue() instanceof Duration timeout) source.timeout(timeout);
        return filter(source, files);
    }

    private <S extends LabelSource<S>> S filter(S source, List<String> files) {
        files.forEach(file -> source.file(ManifestOptions.path(file)));
        if (since != null) source.since(time("--since", since));
        if (until != null) source.until(time("--until", until));
        return source.feeds(feeds);
    }

    private Instant time(String option, String text) {
        try {
            return Times.parse(text, zone);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage(), e);
        }
    }
}
