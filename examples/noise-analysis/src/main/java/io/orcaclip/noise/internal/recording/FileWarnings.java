package io.orcaclip.noise.internal.recording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Warnings about recordings. A fault that many files share gives one line. */
final class FileWarnings {
    private final Map<String, SortedSet<String>> byKind = new HashMap<>();

    /** Adds a warning about a file. Of those with the same {@code advice}, the first file's is shown. */
    void add(String file, String finding, String advice) {
        byKind.computeIfAbsent(advice, unused -> new TreeSet<>()).add(file + ": " + finding);
    }

    List<String> lines() {
        var lines = new ArrayList<String>();
        byKind.forEach((advice, findings) -> lines.add(findings.first()
                + (findings.size() == 1 ? "" : " (" + findings.size() + " files are like this)") + "; " + advice));
        Collections.sort(lines);
        return lines;
    }
}
