package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.survey.SurveyReport;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a run has to tell its user. Each note is one line, whatever a file is called. */
public final class SurveyNotes {
    private final Map<String, SkippedFile> skipped = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** Keeps the first reason for each file. */
    public void skip(SkippedFile file) {
        skipped.putIfAbsent(file.file(), new SkippedFile(oneLine(file.file()), oneLine(file.reason())));
    }

    public void warn(String warning) {
        warnings.add(oneLine(warning));
    }

    public List<SurveyReport.SkippedFile> skipped() {
        return List.copyOf(skipped.values());
    }

    /** Puts warnings before the others, since only the first few are printed. */
    public void warnFirst(List<String> urgent) {
        warnings.addAll(0, urgent);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the error for a run without a result, which has no report to name the skipped files in. */
    public IllegalArgumentException nothing(String message) {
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
