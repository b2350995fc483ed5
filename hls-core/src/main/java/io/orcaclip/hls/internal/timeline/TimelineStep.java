package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a feed has from some instant on: a segment, or a hole. */
public sealed interface TimelineStep {
    /** Later than any audio. */
    Instant NEVER = Instant.parse("+10000-01-01T00:00:00Z");

    /** Returns where the next step begins. */
    Instant until();

    /**
     * A segment.
     *
     * @param from where its use begins: at its start, unless other audio has stood for that time
     * @param limit where a newer recording takes over, if one is known to
     */
    record Audio(TimedSegment segment, Instant from, Instant limit) implements TimelineStep {
        @Override
        public Instant until() {
            return Instants.earlier(segment.until(), limit);
        }
    }

    /**
     * Time for which no segment is known.
     *
     * @param skipped whether the file numbers say that there was one
     * @param nearest the segment whose timestamps could show that the hole is elsewhere
     */
    record Hole(
            Instant from,
            Instant until,
            boolean skipped,
            @Nullable TimedSegment nearest) implements TimelineStep {}
}
