package io.orcaclip.scoring;

import io.orcaclip.clip.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One detector's output.
 *
 * @param detections by recording, or by feed
 */
record Submission(String name, Path file, SortedMap<String, List<Interval>> detections) {
    private static final Table.Column CONFIDENCE = Table.Column.required("confidence");

    /** Reads one file's detections. */
    @FunctionalInterface
    interface Reader {
        SortedMap<String, List<Interval>> read(Path file) throws IOException;
    }

    static List<Submission> readAll(String option, List<Path> files, Reader reader) throws IOException {
        var submissions = new ArrayList<Submission>();
        for (var named : byName(option, files).entrySet()) {
            submissions.add(new Submission(named.getKey(), named.getValue(), reader.read(named.getValue())));
        }
        return submissions;
    }

    /** Names each file by its stem, or by as much of its path as tells it from the others. */
    static Map<String, Path> byName(String option, List<Path> files) {
        List<Path> paths =
                files.stream().map(file -> file.toAbsolutePath().normalize()).toList();
        Map<String, Path> named = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            if (named.put(name(paths.get(i), paths), files.get(i)) != null) {
                throw new IllegalArgumentException(option + " names " + files.get(i) + " twice");
            }
        }
        return named;
    }

    List<Interval> in(String recording) {
        return detections.getOrDefault(recording, List.of());
    }

    static SortedMap<String, List<Interval>> readByRecording(Path file) {
        var detections = new TreeMap<String, List<Interval>>();
        Table table = Table.read(file, Interval.RECORDING, Interval.START, Interval.DURATION, CONFIDENCE);
        for (Table.Row row : table.rows()) {
            detections
                    .computeIfAbsent(Interval.recordingOf(row), name -> new ArrayList<>())
                    .add(Interval.of(row, row.number(CONFIDENCE)));
        }
        if (detections.isEmpty()) {
            throw new IllegalArgumentException(file + " has a header but no rows, so there is nothing to score");
        }
        return detections;
    }

    private static String name(Path file, List<Path> all) {
        for (int depth = 1; depth <= file.getNameCount(); depth++) {
            int names = depth;
            String name = tail(file, names);
            if (all.stream().filter(other -> tail(other, names).equals(name)).count() == 1) {
                return name;
            }
        }
        // Only the extension differs, which is enough unless that pair recurs in another folder.
        Path last = file.getFileName();
        return all.stream().filter(other -> other.endsWith(last)).count() == 1 ? last.toString() : file.toString();
    }

    /** The last names of a path, without the extension. */
    private static String tail(Path file, int names) {
        var parts = new ArrayList<String>();
        file.forEach(part -> parts.add(part.toString()));
        return String.join("/", parts.subList(Math.max(0, parts.size() - names), parts.size()))
                .replaceFirst("(?<=[^/])\\.[^./]*$", "");
    }
}
