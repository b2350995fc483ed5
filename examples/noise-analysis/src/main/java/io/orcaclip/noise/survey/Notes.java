package io.orcaclip.noise.survey;

import io.orcaclip.noise.recording.Skipped;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run has to tell its user. Each note is one line, whatever a file is called. */
final class Notes {
    private final Map<String, SurveyReport.SkippedFile> skipped = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** Keeps the first reason for each file. */
    void skip(Skipped file) {
        skipped.putIfAbsent(file.file(), new SurveyReport.SkippedFile(oneLine(file.file()), oneLine(file.reason())));
    }

    void warn(String warning) {
        warnings.add(oneLine(warning));
    }

    List<SurveyReport.SkippedFile> skipped() {
        return List.copyOf(skipped.values());
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the error for a run without a result, which has no report to name the skipped files in. */
    IllegalArgumentException nothing(String message) {
        var text = new StringBuilder(message);
        skipped.values().stream()
                .limit(10)
                .forEach(line -> text.append("\n  skipped ").append(line));
        return new IllegalArgumentException(
                text + (skipped.size() > 10 ? "\n  and " + (skipped.size() - 10) + " more" : ""));
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}", "?");
    }
}
