package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Window;
import java.time.Duration;

/** How much two windows must share to count as one sound, or for one to sound in the other. */
final class Overlaps {
    /** About the length of one call. */
    private static final Duration AUDIBLE = Duration.ofSeconds(1);

    private Overlaps() {}

    /** Whether they share a second, or half of the shorter one. */
    static boolean isAudible(Window one, Window other) {
        return shared(one, other).compareTo(AUDIBLE) >= 0 || coversHalf(one, other) || coversHalf(other, one);
    }

    /** Whether each covers half of the other. */
    static boolean isMutual(Window one, Window other) {
        return coversHalf(one, other) && coversHalf(other, one);
    }

    static boolean coversHalf(Window cover, Window covered) {
        return shared(cover, covered).multipliedBy(2).compareTo(covered.duration()) >= 0;
    }

    private static Duration shared(Window one, Window other) {
        return one.overlap(other).map(Window::duration).orElse(Duration.ZERO);
    }
}
