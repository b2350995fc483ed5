package io.orcaclip.noise.survey;

import java.nio.file.Path;
import java.util.List;

/**
 * What a survey did.
 *
 * @param file the netCDF file
 * @param recordings how many files could be read and dated
 * @param skipped each file that was left out, in whole or in part
 * @param warnings what a reader of the numbers should know
 * @param reused whether an earlier run had already made the file
 * @param datedBy a line for each way in which files were dated: by a header, log or name, and in which zone
 */
public record SurveyReport(
        Path file,
        int bins,
        int recordings,
        List<SkippedFile> skipped,
        List<String> warnings,
        boolean reused,
        List<String> datedBy) {
    /**
     * A file that was left out.
     *
     * @param file its path below the surveyed folder, with forward slashes; a zip counts as a folder
     */
    public record SkippedFile(String file, String reason) {
        /** Returns the file, a colon, and the reason. */
        @Override
        public String toString() {
            return file + ": " + reason;
        }
    }

    /** Copies the lists. */
    public SurveyReport {
        skipped = List.copyOf(skipped);
        warnings = List.copyOf(warnings);
        datedBy = List.copyOf(datedBy);
    }

    /** Makes a report that does not say how files were dated. */
    public SurveyReport(
            Path file, int bins, int recordings, List<SkippedFile> skipped, List<String> warnings, boolean reused) {
        this(file, bins, recordings, skipped, warnings, reused, List.of());
    }
}
