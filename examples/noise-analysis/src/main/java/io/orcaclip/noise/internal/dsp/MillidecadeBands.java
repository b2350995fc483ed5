package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.dsp.Band;
import java.util.ArrayList;
import java.util.List;

/**
 * Hybrid millidecade bands: 1 Hz wide and centred on whole frequencies up to 434 Hz, then a thousand to the decade.
 * Martin and others, "Hybrid millidecade spectra: a practical format for exchange of long-term ambient sound data", 2021.
 */
public final class MillidecadeBands {
    private static final int LAST_WHOLE_HERTZ = 434;
    /** 10^(2638/1000) = 434.51 Hz is where a millidecade becomes 1 Hz wide. */
    private static final int FIRST_STEP = 2638;

    private MillidecadeBands() {}

    /** Returns the bands up to a frequency, at which the last is cut off. The first runs from 0 to 0.5 Hz. */
    public static List<Band> upTo(double highest) {
        var bands = new ArrayList<Band>();
        double low = 0;
        for (int i = 0; low < highest; i++) {
            int step = FIRST_STEP + i - LAST_WHOLE_HERTZ;
            double centre = i <= LAST_WHOLE_HERTZ ? i : StrictMath.pow(10, (step - 0.5) / 1000);
            double high = i < LAST_WHOLE_HERTZ ? i + 0.5 : StrictMath.pow(10, step / 1000.0);
            bands.add(new Band(low, Math.min(centre, highest), Math.min(high, highest)));
            low = high;
        }
        return List.copyOf(bands);
    }
}
