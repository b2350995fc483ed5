package io.orcaclip.hls;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.TimelineStep;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A segment of audio, at the time that its playlist and its file number give it. Immutable. */
public final class Segment implements Span {
    private final TimedSegment timed;
    private final Window window;

    Segment(TimedSegment timed, Instant from, Instant limit) {
        Instant end =
                timed.isOverlapped() ? timed.until() : timed.expectedStart().plusNanos(Math.max(1, timed.nanos()));
        end = from.isAfter(timed.expectedStart()) || !end.isAfter(from) ? Instants.later(end, timed.until()) : end;
        this.timed = timed;
        this.window = new Window(from, limit.isBefore(timed.until()) ? Instants.earlier(end, limit) : end);
    }

    /** Returns the segment's bytes. */
    public Resource media() {
        return line().media();
    }

    /** Returns the {@code EXT-X-MAP} that must be read before them. */
    public Optional<Resource> init() {
        return Optional.ofNullable(line().init());
    }

    /** Returns the playlist that lists it or, for an unlisted segment, the one that should. */
    public URI playlist() {
        return line().playlist();
    }

    /** Returns when its first sample sounded, as far as that can be told without reading it. */
    public Instant start() {
        return timed.expectedStart();
    }

    /** Returns its {@code EXTINF}, or the usual one where that is absent or was made up. */
    public Duration duration() {
        return Duration.ofNanos(timed.nanos());
    }

    /** Returns how the start is known. */
    public Timing timing() {
        return start().equals(timed.listedStart()) ? timed.timing() : Timing.ESTIMATED;
    }

    /** Returns the part to use: all of it, unless newer audio overlaps it. It is not cut to a requested window. */
    @Override
    public Window window() {
        return window;
    }

    /** Returns whether an encoder started here, so that a decoder needs nothing that came before. */
    public boolean opensStream() {
        return timed.opensStream();
    }

    /** Returns the segment that the encoder wrote just before this one, if the timeline has it. */
    public Optional<Segment> previous() {
        return timed.previous()
                .filter(timed::continues)
                .map(before -> new Segment(before, before.expectedStart(), TimelineStep.NEVER));
    }

    /** Returns whether the encoder wrote this segment just after another. */
    public boolean continues(Segment other) {
        return timed.continues(other.timed);
    }

    /** Two segments are equal if they are the same bytes of the same playlist, at the same time. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Segment segment && identity().equals(segment.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    @Override
    public String toString() {
        return timed.toString();
    }

    ListedSegment line() {
        return timed.line();
    }

    private List<Object> identity() {
        return List.of(media(), playlist(), start(), duration(), window);
    }
}
