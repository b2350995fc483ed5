package io.orcaclip.hls;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A position in a feed that is still growing. It never passes the newest audio: a gap is reported once audio after it
 * exists, so whatever a node uploads after a silence is still delivered. For one thread at a time.
 */
public final class LiveCursor {
    private final Recordings recordings;
    private final Walk walk;
    private final Duration patience;
    private long lastSpanNanos = System.nanoTime();
    private OptionalLong doubtingSinceNanos = OptionalLong.empty();
    private boolean afterListedSegment;

    LiveCursor(Recordings recordings, Instant from, Duration patience) {
        this.recordings = recordings;
        this.walk = new Walk(recordings, from);
        this.patience = patience;
    }

    /**
     * Returns the next span, or nothing if the archive does not have it yet. This asks the archive but never sleeps:
     * pause before asking again. Near the newest audio, a gap or an unlisted segment is held back for the patience.
     *
     * @throws HlsException if the archive cannot be read; the position is then unchanged
     */
    public Optional<Span> poll() {
        long now = System.nanoTime();
        var current = new Freshness(now, now - patience.toNanos() / 3, true);
        Recordings.Step step = peek(Freshness.cached().withoutFiles());
        if (step.span() instanceof Gap) {
            step = peek(current.withoutFiles());
        }
        if (step.span() instanceof Gap) {
            // While a healthy node records its next segment, a listing of the folder would show nothing new.
            if (isEndless(step) && afterListedSegment && now - lastSpanNanos < patience.toNanos()) {
                return Optional.empty();
            }
            step = peek(current);
        }
        boolean listed =
                step.span() instanceof Segment segment && segment.entry().listed();
        if (isEndless(step)) {
            doubtingSinceNanos = OptionalLong.empty();
            return Optional.empty();
        }
        if (!listed && stillDoubts(step.span(), now)) {
            return Optional.empty();
        }
        walk.pass(step);
        lastSpanNanos = now;
        doubtingSinceNanos = OptionalLong.empty();
        afterListedSegment = listed;
        return Optional.of(step.span());
    }

    /** Returns whether a span ends within the patience of the newest audio, so that its upload may be under way. */
    public boolean isRecent(Span span) {
        var later = new Walk(recordings, span.window().end().plus(patience));
        return isEndless(later.peek(Recordings.FAR_FUTURE, Freshness.cached()));
    }

    /** Returns whether the last poll found something after the position, and held it back for a late upload. */
    public boolean isHoldingBack() {
        return doubtingSinceNanos.isPresent();
    }

    private boolean stillDoubts(Span span, long now) {
        if (doubtingSinceNanos.isEmpty()) {
            doubtingSinceNanos = OptionalLong.of(now);
        }
        return now - doubtingSinceNanos.getAsLong() < patience.toNanos() && isRecent(span);
    }

    private Recordings.Step peek(Freshness freshness) {
        return walk.peek(Recordings.FAR_FUTURE, freshness);
    }

    private static boolean isEndless(Recordings.Step step) {
        return !step.until().isBefore(Recordings.FAR_FUTURE);
    }
}
