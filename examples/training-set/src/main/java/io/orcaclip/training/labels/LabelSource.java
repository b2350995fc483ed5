package io.orcaclip.training.labels;

import io.orcaclip.hls.Feed;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings that every source has. Not thread-safe.
 *
 * @param <S> the source itself, which each setter returns
 */
public abstract class LabelSource<S extends LabelSource<S>> {
    private static final Duration LONGEST_MARGIN = Duration.ofDays(365);

    final List<Path> files = new ArrayList<>();
    final List<Feed> feeds = new ArrayList<>();

    @Nullable
    Instant since;

    @Nullable
    Instant until;

    LabelSource() {}

    /** Adds a file to read. A source that has an API asks it only if it has no file. */
    public S file(Path file) {
        files.add(file);
        return self();
    }

    /** Keeps only these feeds. */
    public S feeds(Collection<Feed> wanted) {
        feeds.addAll(wanted);
        return self();
    }

    /** Keeps only labels from this time on. */
    public S since(Instant time) {
        since = time;
        return checkPeriod();
    }

    /** Keeps only labels before this time. */
    public S until(Instant time) {
        until = time;
        return checkPeriod();
    }

    abstract S self();

    boolean wants(Feed feed) {
        return feeds.isEmpty() || feeds.contains(feed);
    }

    boolean wants(Instant time) {
        return (since == null || !time.isBefore(since)) && (until == null || time.isBefore(until));
    }

    static void checkMargins(Duration before, Duration after) {
        for (Duration margin : List.of(before, after)) {
            if (margin.isNegative() || margin.compareTo(LONGEST_MARGIN) > 0) {
                throw new IllegalArgumentException("--before and --after must be from 0 seconds to a year");
            }
        }
        if (before.isZero() && after.isZero())
            throw new IllegalArgumentException("--before and --after cannot both be 0");
    }

    private S checkPeriod() {
        if (since != null && until != null && !until.isAfter(since)) {
            throw new IllegalArgumentException("--until (" + until + ") must be after --since (" + since + ")");
        }
        return self();
    }
}
