package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Quality;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.util.Map;

/** What became of a bin. */
public sealed interface BinOutcome {
    /**
     * It has values: levels are in dB.
     *
     * @param bin its audio, without runs of zeros
     * @param hadZeros whether any were left out
     */
    record Measured(AudioBin bin, Map<Feature, double[]> values, Quality quality, boolean hadZeros)
            implements BinOutcome {}

    /** Runs of zeros leave too little of it. */
    record MostlyZeros(AudioBin bin) implements BinOutcome {}

    /** A file that it needs could not be read. */
    record Unreadable(SkippedFile file) implements BinOutcome {}
}
