package io.orcaclip.hls.internal.timeline;

import static io.orcaclip.hls.internal.Instants.MILLISECOND;

import io.orcaclip.hls.internal.Instants;
import java.time.Instant;

/** How far two times may differ and still count as one. Each is named for the difference that it allows. */
public enum Tolerance {
    /** Between two witnesses of one start, such as the playlist and a timestamp. It is a little over one frame. */
    SAME_START(25 * MILLISECOND),
    /** Between a timestamp and the end of the audio before it. The shortest loss, one frame, is about twice this. */
    JITTER(10 * MILLISECOND),
    /** Between two starts that may each be off by {@link #SAME_START}. */
    TWO_STARTS(50 * MILLISECOND),
    /** From the multiples of 10 s. A node cuts at the first frame after each, which is up to 22 ms late. */
    NODE_GRID(25 * MILLISECOND),
    /** Between a date, which has whole milliseconds, and the same time known more precisely. */
    DATE_ROUNDING(MILLISECOND / 2),
    /** A hole or an overlap that is closed without a gap, where only a playlist tells the time. */
    CLOSED_HOLE(100 * MILLISECOND),
    /** Between the length of a segment's audio and its {@code EXTINF}. */
    LISTED_LENGTH(100 * MILLISECOND),
    /** Between the first timestamps of two runs of one encoder. */
    SAME_TIMESTAMP(100 * MILLISECOND),
    /** The zeros that may complete a window whose recording ended just too early. */
    END_PADDING(100 * MILLISECOND);

    public final long nanos;

    Tolerance(long nanos) {
        this.nanos = nanos;
    }

    /** Returns whether a difference of either sign is within this. */
    public boolean allows(long differenceNanos) {
        return Math.abs(differenceNanos) <= nanos;
    }

    public boolean allows(Instant a, Instant b) {
        return allows(Instants.nanosBetween(a, b));
    }
}
