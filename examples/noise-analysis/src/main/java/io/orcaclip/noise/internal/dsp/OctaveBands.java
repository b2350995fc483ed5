package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.dsp.Band;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Fractions of an octave in the base-ten system, where an octave is a ratio of 10^0.3 and one band is centred on 1 kHz.
 * The edges are exact, so neighbours meet; the centres are the rounded preferred numbers (63, 80, 100, 125 ...).
 */
public final class OctaveBands {
    /** The R80 series of preferred numbers: 10^(i/80), rounded, times 100. */
    private static final int[] PREFERRED = {
        100, 103, 106, 109, 112, 115, 118, 122, 125, 128, 132, 136, 140, 145, 150, 155, 160, 165, 170, 175,
        180, 185, 190, 195, 200, 206, 212, 218, 224, 230, 236, 243, 250, 258, 265, 272, 280, 290, 300, 307,
        315, 325, 335, 345, 355, 365, 375, 387, 400, 412, 425, 437, 450, 462, 475, 487, 500, 515, 530, 545,
        560, 580, 600, 615, 630, 650, 670, 690, 710, 730, 750, 775, 800, 825, 850, 875, 900, 925, 950, 975
    };

    private static final int STEPS_PER_DECADE = PREFERRED.length;
    private static final int STEPS_PER_OCTAVE = 24;
    private static final int STEP_OF_1_KHZ = 3 * STEPS_PER_DECADE;

    private OctaveBands() {}

    /**
     * Returns the bands, lowest first, whose nominal centre is {@code lowestCentre} (at least 1 Hz) or more and whose
     * upper edge is {@code highestEdge} or less.
     *
     * @param perOctave 1, 3, 6, 12 or 24
     */
    public static List<Band> of(int perOctave, double lowestCentre, double highestEdge) {

        int stride = STEPS_PER_OCTAVE / perOctave;
        var bands = new ArrayList<Band>();
        for (int step = STEP_OF_1_KHZ % stride; exact(step + stride / 2.0) <= highestEdge; step += stride) {
            double centre = BigDecimal.valueOf(PREFERRED[step % STEPS_PER_DECADE])
                    .scaleByPowerOfTen(step / STEPS_PER_DECADE - 2)
                    .doubleValue();
            if (centre >= lowestCentre) {
                bands.add(new Band(exact(step - stride / 2.0), centre, exact(step + stride / 2.0)));
            }
        }
        return List.copyOf(bands);
    }

    private static double exact(double step) {
        return StrictMath.pow(10, step / STEPS_PER_DECADE);
    }
}
