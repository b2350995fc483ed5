package io.orcaclip.noise.survey.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names deployments' files as pypam does, by row and name. When rows move in the CSV, their files follow. */
final class DeploymentFiles {
    /** Leaves room in a path for the folders and a picture's suffix. */
    private static final int LONGEST_NAME = 80;

    private final Path folder;
    private final List<String> names;

    DeploymentFiles(Path folder, List<String> deploymentNames) {
        this.folder = folder;
        names = IntStream.range(0, deploymentNames.size())
                .mapToObj(row -> row + "_" + safe(deploymentNames.get(row)) + ".nc")
                .toList();
    }

    /** Only ASCII is kept: Java cannot name other files under the C locale, and the layout must not depend on it. */
    private static String safe(String name) {
        String safe = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._-]", "_");
        return safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
    }

    /** Returns a row's file, after giving it one that has its name and an old row's number. */
    Path claim(int row) throws IOException {
        Path file = folder.resolve(names.get(row));
        if (!Files.exists(file)) {
            Optional<String> former;
            try (Stream<Path> all = Files.list(folder)) {
                former = all.map(path -> String.valueOf(path.getFileName()))
                        .filter(name -> name.matches("\\d+_.*")
                                && !names.contains(name)
                                && unnumbered(name).equals(unnumbered(names.get(row))))
                        .sorted()
                        .findFirst();
            }
            if (former.isPresent()) {
                Files.move(folder.resolve(former.get()), file);
            }
        }
        return file;
    }

    private static String unnumbered(String name) {
        return name.substring(name.indexOf('_'));
    }
}
