package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.Quality;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/** Collects what makes one bin's values doubtful. */
final class QualityCheck {
    /** The share of a level's power that adds 0.5 dB to the rest. */
    private static final double HALF_A_DECIBEL = 1 - Decibels.toPower(-0.5);

    private static final double UNUSABLE_CLIPPED_SHARE = 0.01;

    /** The energy of one level, and the parts of it that are not sound in the water. */
    private record Energy(double total, double dc, double deaf) {
        Energy plus(Energy other) {
            return new Energy(total + other.total, dc + other.dc, deaf + other.deaf);
        }
    }

    private final AudioBin bin;
    private final Map<String, Energy> levels = new HashMap<>();
    private long clipped;
    private boolean invalid;

    QualityCheck(AudioBin bin) {
        this.bin = bin;
    }

    void addSamples(int atFullScale, double sum) {
        clipped += atFullScale;
        invalid |= !Double.isFinite(sum);
    }

    /** Takes a stretch's mean square for the named level, the DC offset's part of it, and the share that the hydrophone cannot hear. */
    void addLevel(String name, double seconds, double power, double dcPower, double deafShare) {
        levels.merge(name, new Energy(seconds * power, seconds * dcPower, seconds * power * deafShare), Energy::plus);
    }

    Quality result() {
        var reasons = new ArrayList<Quality.Reason>();
        levels.values().forEach(energy -> {
            if (energy.dc > HALF_A_DECIBEL * energy.total) {
                reasons.add(Quality.Reason.DC_OFFSET);
            }
            if (energy.deaf > HALF_A_DECIBEL * energy.total) {
                reasons.add(Quality.Reason.LOW_SENSITIVITY);
            }
        });
        if (clipped > 0) {
            reasons.add(Quality.Reason.CLIPPING);
        }
        if (invalid) {
            reasons.add(Quality.Reason.INVALID_SAMPLES);
        }
        if (bin.stretches().stream()
                .flatMap(stretch -> stretch.byFile().stream())
                .anyMatch(share -> share.firstPart().recording().lostSamples())) {
            reasons.add(Quality.Reason.LOST_SAMPLES);
        }
        boolean unusable = invalid || clipped > UNUSABLE_CLIPPED_SHARE * (double) bin.frames();
        return new Quality(
                unusable ? Quality.UNUSABLE : reasons.isEmpty() ? Quality.GOOD : Quality.QUESTIONABLE, reasons);
    }
}
