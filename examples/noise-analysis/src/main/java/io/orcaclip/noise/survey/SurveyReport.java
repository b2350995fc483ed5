package io.orcaclip.noise.survey;

import java.nio.file.Path;
import java.util.List;

/**
 * What a survey did.
 *
 * @param file the netCDF file
 * @param recordings how many files could be read and dated
 * @param skipped a line for each file that was left out, in whole or in part: its name, a colon, and why
 * @param warnings what a reader of the numbers should know
 * @param reused whether an earlier run had already made the file
 */
public record SurveyReport(
        Path file, int bins, int recordings, List<String> skipped, List<String> warnings, boolean reused) {
    /** Copies the lists. */
    public SurveyReport {
        skipped = List.copyOf(skipped);
        warnings = List.copyOf(warnings);
    }
}
