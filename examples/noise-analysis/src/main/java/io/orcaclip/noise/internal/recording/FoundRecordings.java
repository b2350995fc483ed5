package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.util.List;
import java.util.TreeMap;

/**
 * What a file, folder or zip holds.
 *
 * @param recordings in order of their start
 */
public record FoundRecordings(List<Recording> recordings, List<SkippedFile> skipped, List<String> warnings) {

    /** Returns a line for each way in which files were dated, such as "3 files by the name, in --tz +01:00". */
    public List<String> datedBy() {
        var counts = new TreeMap<String, Integer>();
        recordings.forEach(file -> counts.merge(file.time().datedBy(), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(way -> way.getValue() + (way.getValue() == 1 ? " file by " : " files by ") + way.getKey())
                .toList();
    }
}
