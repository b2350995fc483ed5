package io.orcaclip.noise.internal.dataset;

import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Names deployments' files as pypam does, by row and name. When rows move in the CSV, their files follow: the recordings
 * may be gone, so a survey must not be lost to the row that takes its number. Other programs' files stay where they are.
 */
public final class DeploymentFiles {
    /** Leaves room in a path for the folders and a picture's suffix. */
    private static final int LONGEST_NAME = 80;

    /** What tells deployments apart. A station's name often recurs, with another year's recordings. */
    public record Identity(String name, Path recordings) {
        /** A saved path starts with the way to the CSV, which depends on the working folder. */
        boolean made(Identity saved) {
            return name.equals(saved.name) && saved.recordings.endsWith(recordings);
        }
    }

    private final Path folder;
    private final Map<Integer, Identity> rows;

    /** Takes the rows that have an identity, by their number from 0. */
    public DeploymentFiles(Path folder, Map<Integer, Identity> rows) {
        this.folder = folder;
        this.rows = rows;
    }

    /** Only ASCII is kept: Java cannot name other files under the C locale, and the layout must not depend on it. */
    public Path file(int row, String name) {
        String safe = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._-]", "_");
        return folder.resolve(row + "_" + safe.substring(0, Math.min(safe.length(), LONGEST_NAME)) + ".nc");
    }

    /** Gives each saved survey its row's number. It only renames, and the next run finishes an interrupted one. */
    public void renumber() throws IOException {
        Map<Path, Identity> loose = saved();
        var unplaced = new LinkedHashMap<Path, Identity>();
        rows.forEach((row, identity) -> {
            Path file = file(row, identity.name());
            Identity there = loose.get(file);
            if (there != null && identity.made(there)) {
                loose.remove(file);
            } else {
                unplaced.put(file, identity);
            }
        });
        for (var row : unplaced.entrySet()) {
            Optional<Path> former = loose.entrySet().stream()
                    .filter(saved -> row.getValue().made(saved.getValue()))
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (former.isPresent()) {
                Identity inTheWay = loose.remove(row.getKey());
                if (inTheWay != null) {
                    loose.put(Files.move(row.getKey(), spareFile(inTheWay.name())), inTheWay);
                }
                if (!Files.exists(row.getKey())) {
                    Files.move(former.get(), row.getKey());
                    loose.remove(former.get());
                }
            }
        }
    }

    private Path spareFile(String name) {
        int number = rows.keySet().stream().mapToInt(row -> row + 1).max().orElse(0);
        while (Files.exists(file(number, name))) {
            number++;
        }
        return file(number, name);
    }

    private Map<Path, Identity> saved() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.filter(file -> String.valueOf(file.getFileName()).matches("\\d+_.*\\.nc"))
                    .sorted()
                    .toList();
        }
        var saved = new LinkedHashMap<Path, Identity>();
        for (Path file : files) {
            identity(file)
                    .filter(identity -> isNamedFor(file, identity))
                    .ifPresent(identity -> saved.put(file, identity));
        }
        return saved;
    }

    /** A file that the user has renamed is left alone. */
    private boolean isNamedFor(Path file, Identity identity) {
        return folder.resolve(String.valueOf(file.getFileName()).replaceFirst("^\\d+", "0"))
                .equals(file(0, identity.name()));
    }

    private static Optional<Identity> identity(Path file) {
        try (SurveyFile survey = SurveyFile.open(file)) {
            return survey.text("deployment_name")
                    .map(name -> new Identity(
                            name, Path.of(survey.text("folder_path").orElse(""))));
        } catch (IllegalArgumentException | IOException noSurvey) {
            return Optional.empty();
        }
    }
}
