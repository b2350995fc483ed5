package io.orcaclip.hls;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A segment of audio, placed in time. Immutable. */
public final class Segment implements Span {
    /** How far two neighbours' times may disagree before the difference is a gap or an overlap. */
    static final Duration TOLERANCE = Duration.ofMillis(100);

    private final Entry entry;
    private final Instant start;
    private final Timing timing;
    private final @Nullable Segment previous;
    private final Window window;

    Segment(Entry entry, Instant start, Timing timing, @Nullable Segment previous) {
        this(
                entry,
                start,
                timing,
                previous,
                new Window(start, start.plus(atLeastANanosecond(entry.media().duration()))));
    }

    private Segment(Entry entry, Instant start, Timing timing, @Nullable Segment previous, Window window) {
        this.entry = entry;
        this.start = start;
        this.timing = timing;
        this.previous = previous;
        this.window = window;
    }

    /** Returns the segment's bytes. */
    public Resource media() {
        return entry.media().media();
    }

    /** Returns the {@code EXT-X-MAP} that must be read before them. */
    public Optional<Resource> init() {
        return entry.media().init();
    }

    /** Returns the playlist that lists it or, for an unlisted segment, the one that should. */
    public URI playlist() {
        return entry.playlist();
    }

    /** Returns when its first sample sounded. */
    public Instant start() {
        return start;
    }

    /** Returns its {@code EXTINF} or, for an unlisted segment, the usual one. */
    public Duration duration() {
        return entry.media().duration();
    }

    /** Returns how the start is known. */
    public Timing timing() {
        return timing;
    }

    /** Returns the part to use: all of it, unless newer audio overlaps it. It is not cut to a requested window. */
    @Override
    public Window window() {
        return window;
    }

    /** Returns whether an encoder started here, so that a decoder needs nothing that came before. */
    public boolean opensStream() {
        return entry.number() == 0 || entry.media().discontinuity();
    }

    /** Returns the segment that the encoder wrote just before this one, if the timeline has it. */
    public Optional<Segment> previous() {
        return Optional.ofNullable(previous).filter(before -> !opensStream() && !before.isMarkedGap());
    }

    /** Returns whether the encoder wrote this segment just after another. */
    public boolean continues(Segment other) {
        return previous().filter(other::isSameAs).isPresent();
    }

    @Override
    public String toString() {
        return media().uri() + " at " + start;
    }

    /** Compares across reloads of a playlist, which can move a start a little. */
    boolean isSameAs(Segment other) {
        return entry.number() == other.entry.number()
                && entry.stream().equals(other.entry.stream())
                && Duration.between(start, other.start)
                                .abs()
                                .compareTo(duration().dividedBy(2))
                        <= 0;
    }

    Entry entry() {
        return entry;
    }

    boolean isMarkedGap() {
        return entry.media().gap();
    }

    Instant end() {
        return start.plus(duration());
    }

    Segment cutTo(Window part) {
        return new Segment(entry, start, timing, previous, part);
    }

    private static Duration atLeastANanosecond(Duration duration) {
        return duration.isZero() ? Duration.ofNanos(1) : duration;
    }
}
