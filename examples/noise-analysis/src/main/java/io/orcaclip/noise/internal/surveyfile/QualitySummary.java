package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.PressureScale;
import io.orcaclip.noise.internal.measure.BinOutcome;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Quality;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the bins that are flagged or have runs of zeros, and gives one warning for each cause, with its remedy. */
final class QualitySummary {
    private record Tally(int bins, Instant first) {
        Tally plus(Tally later) {
            return new Tally(bins + later.bins, first);
        }
    }

    private final Map<Quality.Reason, Tally> flagged = new EnumMap<>(Quality.Reason.class);
    private @Nullable Tally withZeros;
    private int measured;
    private int dropped;

    void add(BinOutcome.Measured outcome) {
        measured++;
        var one = new Tally(1, outcome.bin().time());
        outcome.quality().reasons().forEach(reason -> flagged.merge(reason, one, Tally::plus));
        if (outcome.hadZeros()) {
            addZeros(outcome.bin());
        }
    }

    void add(BinOutcome.MostlyZeros outcome) {
        dropped++;
        addZeros(outcome.bin());
    }

    private void addZeros(AudioBin bin) {
        var one = new Tally(1, bin.time());
        withZeros = withZeros == null ? one : withZeros.plus(one);
    }

    List<String> warnings() {
        var lines = new ArrayList<String>();
        flagged.forEach((reason, tally) -> lines.add(reason.code() + " flags " + tally.bins() + " of " + measured
                + " bins, first at " + tally.first() + ": " + explain(reason)));
        if (withZeros != null) {
            lines.add("runs of digital zeros are taken as gaps in " + withZeros.bins() + " of " + (measured + dropped)
                    + " bins, first at " + withZeros.first()
                    + (dropped == 0 ? "" : "; that leaves " + dropped + " under --min-fill, and so out of the survey")
                    + ". --keep-zeros measures them as silence");
        }
        return lines;
    }

    private static String explain(Quality.Reason reason) {
        return switch (reason) {
            case CLIPPING ->
                "samples are at full scale, so the true levels are higher. Leave these bins out by their quality_flag, and record with less gain";
            case DC_OFFSET ->
                "a DC offset adds over 0.5 dB to levels that reach down to 0 Hz. Give --dc-subtract, or start higher: --bands 10: and, for spectra, --frequency-range 10:";
            case LOW_SENSITIVITY ->
                "over 0.5 dB comes from frequencies where the calibration table is over "
                        + Numbers.plain(PressureScale.DEAF_DECIBELS)
                        + " dB below its best, so it lifts what the hydrophone cannot hear. Keep --bands and --frequency-range to where it hears well";
            case LOST_SAMPLES ->
                "the recorder lost samples, so these bins may be dated too early. Extract the .sud files again with dropouts filled by zeros";
            case INVALID_SAMPLES -> "samples are not numbers, so these bins have no values. Export the file again";
        };
    }
}
