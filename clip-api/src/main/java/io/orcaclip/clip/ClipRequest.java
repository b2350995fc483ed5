package io.orcaclip.clip;

import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A feed and a half-open window of its time. Immutable. */
public final class ClipRequest {
    private static final Instant EARLIEST = Instant.EPOCH;
    private static final Instant LATEST = Instant.ofEpochSecond(253_402_300_799L);

    private final Feed feed;
    private final Window window;
    private final boolean live;

    private ClipRequest(Feed feed, Window window, boolean live) {
        this.live = live;
        this.feed = feed;
        this.window = window;
    }

    /**
     * Begins a request: {@code ClipRequest.feed("orcasound_lab").from(start).lasting(duration)}.
     *
     * @param name in any spelling that {@link Feed#named} takes
     */
    public static NeedsStart feed(String name) {
        return feed(Feed.named(name));
    }

    /** Begins a request. */
    public static NeedsStart feed(Feed feed) {
        return new NeedsStart(Objects.requireNonNull(feed));
    }

    /** A request that has its feed. */
    public static final class NeedsStart {
        private final Feed feed;

        private NeedsStart(Feed feed) {
            this.feed = feed;
        }

        /** Sets the first instant. Throws {@link IllegalArgumentException} outside the years 1970 to 9999. */
        public NeedsEnd from(Instant start) {
            return new NeedsEnd(feed, checked(start));
        }
    }

    /** A request that has its feed and its start. */
    public static final class NeedsEnd {
        private final Feed feed;
        private final Instant start;

        private NeedsEnd(Feed feed, Instant start) {
            this.feed = feed;
            this.start = start;
        }

        /** Sets the first instant outside. Throws {@link IllegalArgumentException} unless it is after the start. */
        public ClipRequest to(Instant end) {
            return new ClipRequest(feed, new Window(start, checked(end)), false);
        }

        /** Sets the length. Throws {@link IllegalArgumentException} unless it is positive. */
        public ClipRequest lasting(Duration duration) {
            if (duration.isNegative() || duration.isZero() || duration.toSeconds() > LATEST.getEpochSecond()) {
                throw new IllegalArgumentException(
                        "The duration must be above 0 and end by the year 9999, not " + Json.seconds(duration) + " s.");
            }
            return to(start.plus(duration));
        }

        /** The request behind a live stream. */
        ClipRequest live() {
            return new ClipRequest(feed, new Window(start, LATEST), true);
        }
    }

    /** Returns the feed. */
    public Feed feed() {
        return feed;
    }

    /** Returns the window. */
    public Window window() {
        return window;
    }

    /** Returns the first instant. */
    public Instant start() {
        return window.start();
    }

    /** Returns the first instant outside. */
    public Instant end() {
        return window.end();
    }

    boolean isLive() {
        return live;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClipRequest request && feed.equals(request.feed) && window.equals(request.window);
    }

    @Override
    public int hashCode() {
        return 31 * feed.hashCode() + window.hashCode();
    }

    @Override
    public String toString() {
        return feed + ", " + (live ? "live from " + start() : window.toString());
    }

    private static Instant checked(Instant instant) {
        if (instant.isBefore(EARLIEST) || instant.isAfter(LATEST)) {
            throw new IllegalArgumentException(instant + " is outside the years 1970 to 9999. Check its unit.");
        }
        return instant;
    }
}
