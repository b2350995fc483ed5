package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.Instants;

/** How far two times may differ and still count as one, in nanoseconds. */
public final class Tolerances {
    /**
     * Two sources agree on a segment's start if they are this close. A node cuts at the first frame after each multiple
     * of 10 s, so even its file numbers are good to 22 ms.
     */
    public static final long AGREEMENT = 25 * Instants.MILLISECOND;

    /** Where only a playlist tells the time, neighbours this close are joined without a gap or an overlap. */
    public static final long JOIN = 100 * Instants.MILLISECOND;

    /** Dates have millisecond precision. A time this close to a date may be the same time, known more precisely. */
    public static final long DATE_ROUNDING = Instants.MILLISECOND / 2;

    private Tolerances() {}
}
