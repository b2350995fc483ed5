package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A row that could be read.
 *
 * @param name how a message calls it
 * @param extent the row, or the window around it if that is longer
 * @param givenSplit what its split column says
 */
record PlannedRow(
        String name,
        ClipRequest request,
        Window extent,
        @Nullable Split givenSplit,
        Description description) {
    static Window extent(ClipRequest request, @Nullable Duration window) {
        Duration length = request.window().duration();
        if (window == null || length.compareTo(window) >= 0) return request.window();
        Instant start = request.start().minus(window.minus(length).dividedBy(2).truncatedTo(ChronoUnit.MICROS));
        // No request can start before 1970.
        if (start.isBefore(Instant.EPOCH)) start = Instant.EPOCH;
        return new Window(start, start.plus(window));
    }
}
