package io.orcaclip.hls;

import java.time.Instant;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The spans of one window, read as they are asked for. */
final class WindowSpans implements Iterator<Span> {
    private final Walk walk;
    private final Instant end;
    private final Freshness sinceAsked = Freshness.since(System.nanoTime());

    WindowSpans(Recordings recordings, Window window) {
        this.walk = new Walk(recordings, window.start());
        this.end = Window.earlier(window.end(), Recordings.FAR_FUTURE);
    }

    @Override
    public boolean hasNext() {
        return walk.position().isBefore(end);
    }

    @Override
    public Span next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Recordings.Step step = walk.peek(end, Freshness.cached());
        if (step.span() instanceof Gap) {
            // The folder may have grown since it was cached.
            step = walk.peek(end, sinceAsked);
        }
        walk.pass(step);
        return step.span();
    }
}
