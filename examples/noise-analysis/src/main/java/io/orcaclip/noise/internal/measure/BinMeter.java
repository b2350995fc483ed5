package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/** Measures bins. No result depends on which bins came before. It belongs to one thread. */
final class BinMeter {
    final SurveySettings settings;
    final FrequencyAxes frequencies;
    final FilterWarmUp warmUp;
    private final Map<Integer, SpectrumEstimator> estimators = new HashMap<>();

    BinMeter(SurveySettings settings, FrequencyAxes frequencies) {
        this.settings = settings;
        this.frequencies = frequencies;
        warmUp = new FilterWarmUp(settings, frequencies);
    }

    /** Few bins have runs of zeros. So each is measured as it is, and measured again without them if that shows any. */
    BinOutcome measure(AudioBin bin, AudioCursor cursor) {
        try {
            BinPass pass = new BinPass(this, bin, cursor).read();
            if (pass.mayHaveZeros() && !settings.keepZeros()) {
                var sound = new ArrayList<AudioBin.Stretch>();
                for (AudioBin.Stretch stretch : bin.stretches()) {
                    sound.addAll(ZeroRuns.removeFrom(stretch, cursor));
                }
                if (!settings.bins().isFullEnough(sound)) {
                    return new BinOutcome.MostlyZeros(bin);
                }
                if (!sound.equals(bin.stretches())) {
                    var rest = new AudioBin(bin.start(), sound, bin.numberInFile());
                    return new BinPass(this, rest, cursor).read().result(true);
                }
            }
            return pass.result(false);
        } catch (AudioCursor.Unreadable e) {
            return new BinOutcome.Unreadable(e.file);
        }
    }

    SpectrumEstimator estimator(int rate) {
        return estimators.computeIfAbsent(rate, unused -> new SpectrumEstimator(settings, frequencies, rate));
    }
}
