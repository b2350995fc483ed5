package io.orcaclip.hls;

import io.orcaclip.hls.internal.timeline.LiveEdge;
import io.orcaclip.hls.internal.timeline.TimelineCursor;
import io.orcaclip.hls.internal.timeline.TimelineStep;
import java.time.Duration;
import java.util.Optional;

/**
 * A position in a feed that is still growing. It never passes the newest audio: a gap is reported once audio after it
 * exists, so whatever a node uploads after a silence is still delivered. For one thread at a time.
 */
public final class LiveCursor {
    private final TimelineCursor cursor;
    private final LiveEdge edge;

    LiveCursor(TimelineCursor cursor, Duration patience) {
        this.cursor = cursor;
        this.edge = new LiveEdge(cursor, patience);
    }

    /**
     * Returns the next span, or nothing if the archive does not have it yet. This asks the archive but never sleeps:
     * pause before asking again. Near the newest audio, a gap or an unlisted segment is held back for the patience.
     *
     * @throws HlsException if the archive cannot be read; the position is then unchanged
     */
    public Optional<Span> poll() {
        return edge.poll().map(step -> Timeline.pass(cursor, step, TimelineStep.NEVER));
    }

    /** Returns whether a span ends within the patience of the newest audio, so that its upload may be under way. */
    public boolean isRecent(Span span) {
        return edge.isRecent(span.window().end());
    }

    /** Returns whether the last poll found something after the position, and held it back for a late upload. */
    public boolean isHoldingBack() {
        return edge.isHoldingBack();
    }
}
