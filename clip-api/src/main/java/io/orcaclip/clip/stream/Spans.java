package io.orcaclip.clip.stream;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Span;
import io.orcaclip.hls.Timeline;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.Optional;

/** The segments and gaps that a stream goes through: those of a window, or of a live feed. */
public sealed interface Spans permits Spans.Bounded, LiveSpans {
    /** Audio before a stream's start that a resampler needs: its filter reaches 17 ms at the lowest rate. */
    Duration CONTEXT = Duration.ofMillis(20);

    /** Returns the next span if the stream will almost surely need it and the archive has it. Never sleeps. */
    Optional<Span> ahead();

    /** Returns the next span, waiting for it. Nothing means the end or, if {@link #isLive}, a quiet node. */
    Optional<Span> next();

    boolean isLive();

    /** Pauses and returns true if a segment that could not be read may yet be uploaded. */
    boolean waitFor(Segment segment, long firstTriedNanos);

    static Spans of(Timeline timeline, Feed feed, Window window) {
        // A slow sample clock needs audio from beyond the window's end: 30 ppm is usual, 100 ppm is allowed for.
        Instant likelyEnd = window.end().plus(CONTEXT).plus(window.duration().dividedBy(10_000));
        var wide = new Window(window.start().minus(CONTEXT), likelyEnd.plusSeconds(1));
        return new Bounded(timeline.resolve(feed, wide), likelyEnd);
    }

    static Spans live(Timeline timeline, Feed feed, Instant from, Duration patience) {
        return new LiveSpans(timeline.follow(feed, from.minus(CONTEXT), patience), patience);
    }

    /** The spans of a window. */
    final class Bounded implements Spans {
        private final Iterator<Span> spans;
        private final Instant likelyEnd;
        private Instant reached = Instant.MIN;

        private Bounded(Iterator<Span> spans, Instant likelyEnd) {
            this.spans = spans;
            this.likelyEnd = likelyEnd;
        }

        @Override
        public Optional<Span> ahead() {
            return reached.isBefore(likelyEnd) ? next() : Optional.empty();
        }

        @Override
        public Optional<Span> next() {
            if (!spans.hasNext()) {
                return Optional.empty();
            }
            Span span = spans.next();
            reached = span.window().end();
            return Optional.of(span);
        }

        @Override
        public boolean isLive() {
            return false;
        }

        @Override
        public boolean waitFor(Segment segment, long firstTriedNanos) {
            return false;
        }
    }
}
