package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a file, folder or zip holds.
 *
 * @param recordings in order of their start
 */
public record FoundRecordings(List<Recording> recordings, List<SkippedFile> skipped, List<String> warnings) {
    /**
     * Reads the header of every WAV and FLAC file. Other files, and hidden ones, are passed over.
     *
     * @param channel the channel that each must have, or {@link SampleReader#MIX}
     */
    public static FoundRecordings of(Path input, boolean subfolders, FileNameTimes times, int channel)
            throws IOException {
        return new RecordingSearch(times, channel).run(input, subfolders);
    }
}
