package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Quality;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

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
    private final Map<Passband, Energy> bands = new HashMap<>();
    private Energy spectrum = new Energy(0, 0, 0);
    private long clipped;
    private boolean invalid;

    QualityCheck(AudioBin bin) {
        this.bin = bin;
    }

    void addSamples(int atFullScale, double sum) {
        clipped += atFullScale;
        invalid |= !Double.isFinite(sum);
    }

    /** Takes a stretch's mean square in a band, the DC offset's part of it, and the share that the hydrophone cannot hear. */
    void addBand(Passband band, double seconds, double power, double dcPower, double deafShare) {
        bands.merge(band, energy(seconds, power, dcPower, deafShare), Energy::plus);
    }

    /** As {@link #addBand}, for the frequencies of the saved spectra. */
    void addSpectrum(double seconds, double power, double dcPower, double deafShare) {
        spectrum = spectrum.plus(energy(seconds, power, dcPower, deafShare));
    }

    private static Energy energy(double seconds, double power, double dcPower, double deafShare) {
        return new Energy(seconds * power, seconds * dcPower, seconds * power * deafShare);
    }

    Quality result() {
        var reasons = new ArrayList<Quality.Reason>();
        Stream.concat(bands.values().stream(), Stream.of(spectrum)).forEach(energy -> {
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
