package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Futures;
import io.orcaclip.hls.LiveCursor;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Span;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Asks a growing feed for its next span, at a polite pace. */
final class LiveSpans implements Spans {
    private static final long LONGEST_PAUSE_NANOS = 2_000_000_000L;

    private final LiveCursor cursor;
    private final long patienceNanos;
    private final long pauseNanos;
    private boolean atTheEdge;

    LiveSpans(LiveCursor cursor, Duration patience) {
        this.cursor = cursor;
        this.patienceNanos = patience.toNanos();
        this.pauseNanos = Math.min(LONGEST_PAUSE_NANOS, patienceNanos / 10);
    }

    @Override
    public Optional<Span> ahead() {
        return atTheEdge ? Optional.empty() : poll();
    }

    @Override
    public Optional<Span> next() {
        long asked = System.nanoTime();
        while (true) {
            Optional<Span> span = poll();
            if (span.isPresent() || (System.nanoTime() - asked >= patienceNanos && !cursor.isHoldingBack())) {
                return span;
            }
            pause();
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public boolean waitFor(Segment segment, long firstTriedNanos) {
        if (System.nanoTime() - firstTriedNanos >= patienceNanos || !cursor.isRecent(segment)) {
            return false;
        }
        pause();
        return true;
    }

    private Optional<Span> poll() {
        Optional<Span> span = cursor.poll();
        atTheEdge = span.isEmpty();
        return span;
    }

    private void pause() {
        try {
            TimeUnit.NANOSECONDS.sleep(pauseNanos);
        } catch (InterruptedException e) {
            throw Futures.interrupted(e);
        }
    }
}
