package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;

/** Measures bins. No result depends on which bins came before. It belongs to one thread. */
final class BinMeter {
    private final SurveySettings settings;
    private final FrequencyAxes frequencies;
    private final Map<Integer, SpectrumEstimator> estimators = new HashMap<>();
    private final FilterWarmUp warmUp;

    BinMeter(SurveySettings settings, FrequencyAxes frequencies) {
        this.settings = settings;
        this.frequencies = frequencies;
        warmUp = new FilterWarmUp(settings, frequencies);
    }

    /** Few bins have runs of zeros. So each is measured as it is, and measured again without them if that shows any. */
    BinOutcome measure(AudioBin bin, AudioCursor cursor) {
        try {
            BinPass pass = read(bin, cursor);
            if (pass.mayHaveZeros() && !settings.keepZeros()) {
                var sound = new ArrayList<AudioBin.Stretch>();
                for (AudioBin.Stretch stretch : bin.stretches()) {
                    sound.addAll(ZeroRuns.removeFrom(stretch, cursor));
                }
                if (!settings.bins().isFullEnough(sound)) {
                    return new BinOutcome.MostlyZeros(bin);
                }
                if (!sound.equals(bin.stretches())) {
                    return read(new AudioBin(bin.start(), sound, bin.numberInFile()), cursor)
                            .result(true);
                }
            }
            return pass.result(false);
        } catch (AudioCursor.Unreadable e) {
            return new BinOutcome.Unreadable(e.file);
        }
    }

    private BinPass read(AudioBin bin, AudioCursor cursor) throws AudioCursor.Unreadable {
        var pass = new BinPass(
                settings,
                frequencies,
                bin,
                cursor,
                rate -> estimators.computeIfAbsent(rate, unused -> new SpectrumEstimator(settings, frequencies, rate)));
        pass.read(warmUp);
        return pass;
    }
}
