package io.orcaclip.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Compares what the release gave with what this checkout gives. An empty list means that nothing was lost. */
final class Differences {
    private Differences() {}

    /** Returns the files with an ending, as sorted paths relative to a folder. */
    static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        }
    }

    /** Names each of the release's files that is absent from the other folder, or has other bytes there. */
    static List<String> inFiles(Path released, Path current, String ending) throws IOException {
        List<String> differences = new ArrayList<>();
        for (Path file : files(released, ending)) {
            if (!Files.exists(current.resolve(file))) {
                differences.add(file + " is absent");
            } else if (Files.mismatch(released.resolve(file), current.resolve(file)) >= 0) {
                differences.add(file + " has other bytes");
            }
        }
        return differences;
    }

    /** Names each value of the release's JSON that is absent or changed. Objects may gain keys. */
    static List<String> inJson(String released, String current) throws IOException {
        var mapper = new ObjectMapper();
        List<String> differences = new ArrayList<>();
        compare("", mapper.readTree(released), mapper.readTree(current), differences);
        return differences;
    }

    /** Names each sample of the release's training set that is absent or changed, in its audio or in a column. */
    static List<String> inSets(Path released, Path current) throws IOException, InterruptedException {
        return inJson(describeSet(released), describeSet(current));
    }

    private static String describeSet(Path set) throws IOException, InterruptedException {
        return Build.outputOf(new ProcessBuilder(
                Needs.python("json").toString(),
                Build.program("describe_set.py").toString(),
                set.toString()));
    }

    private static void compare(String path, JsonNode released, JsonNode current, List<String> differences) {
        if (released.isObject() && current.isObject()) {
            released.fieldNames()
                    .forEachRemaining(
                            key -> compare(path + "/" + key, released.get(key), current.path(key), differences));
        } else if (released.isArray() && current.isArray() && released.size() == current.size()) {
            for (int i = 0; i < released.size(); i++) {
                compare(path + "/" + i, released.get(i), current.get(i), differences);
            }
        } else if (!released.equals(current)) {
            differences.add(path + " was " + released + " and is " + (current.isMissingNode() ? "absent" : current));
        }
    }
}
