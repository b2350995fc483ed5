package io.orcaclip.cli;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options that name a feed and a stretch of time. None is required until a method asks for it; the method then
 * throws {@link IllegalArgumentException}.
 */
public final class WindowOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = {"--feedSlug", "--feed"},
            split = ",",
            hideParamSyntax = true,
            paramLabel = "FEED",
            description = "The hydrophone, such as orcasound_lab. 'orcaclip feeds' lists them.")
    private @Nullable List<Feed> feeds;

    @Option(names = "--start", paramLabel = "TIME", description = "The first instant, such as 2025-09-12T10:00:00Z.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "TIME", description = "The instant to stop before.")
    private @Nullable String end;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "The length, in place of --end.")
    private @Nullable Duration duration;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as America/Los_Angeles.")
    private @Nullable ZoneId zone;

    public ClipRequest request() {
        Feed named = feed();
        Window window = window();
        return ClipRequest.feed(named).from(window.start()).to(window.end());
    }

    /** The feed. Where the command was given {@code --playlist}, it defaults to one called "playlist". */
    public Feed feed() {
        if (feeds().size() > 1) {
            throw new IllegalArgumentException("this command takes one --feedSlug; run it once for each hydrophone");
        }
        return feeds().get(0);
    }

    /** The feeds, for a command that compares several. They are given with commas between, or by repeating the option. */
    public List<Feed> feeds() {
        if (feeds != null && !feeds.isEmpty()) {
            return feeds.stream().distinct().toList();
        }
        if (Given.value(command, "--playlist") != null) {
            return List.of(Feed.named("playlist"));
        }
        throw new IllegalArgumentException(
                "--feedSlug is missing; name a hydrophone, such as orcasound_lab ('orcaclip feeds' lists them)");
    }

    public Window window() {
        Instant from = start().orElseThrow(() ->
                new IllegalArgumentException("--start is missing; give a time such as 2025-09-12T10:00:00Z"));
        if (end != null && duration != null) {
            throw new IllegalArgumentException("give --end or --duration, not both");
        }
        if (duration != null) {
            if (duration.isNegative() || duration.isZero()) {
                throw new IllegalArgumentException("--duration must be more than 0 seconds");
            }
            if (duration.toSeconds() >= Instant.MAX.getEpochSecond() - from.getEpochSecond()) {
                throw new IllegalArgumentException("--duration is too long; give it in seconds");
            }
            return new Window(from, from.plus(duration));
        }
        if (end == null) {
            throw new IllegalArgumentException("--end or --duration is missing");
        }
        Instant to = Given.time(command, "--end", end);
        if (!to.isAfter(from)) {
            throw new IllegalArgumentException("--end (" + to + ") must be after --start (" + from + ")");
        }
        return new Window(from, to);
    }

    public Optional<Instant> start() {
        return start == null ? Optional.empty() : Optional.of(Given.time(command, "--start", start));
    }

    public Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }
}
