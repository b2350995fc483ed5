package io.orcaclip.hls;

import io.orcaclip.hls.internal.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A half-open stretch of time.
 *
 * @param start the first instant inside
 * @param end the first instant outside, which is after {@code start}
 */
public record Window(Instant start, Instant end) {
    /** Throws {@link IllegalArgumentException} unless the end is after the start. */
    public Window {
        if (!end.isAfter(start)) {
            throw new IllegalArgumentException(
                    "The end, " + end + ", is not after the start, " + start + ". Give a later end.");
        }
    }

    /** Returns the length. */
    public Duration duration() {
        return Duration.between(start, end);
    }

    /** Returns the time that lies in both windows, if there is any. */
    public Optional<Window> overlap(Window other) {
        Instant from = Instants.later(start, other.start);
        Instant to = Instants.earlier(end, other.end);
        return to.isAfter(from) ? Optional.of(new Window(from, to)) : Optional.empty();
    }

    @Override
    public String toString() {
        return start + " to " + end;
    }
}
