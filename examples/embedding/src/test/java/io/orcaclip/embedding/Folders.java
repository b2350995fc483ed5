package io.orcaclip.embedding;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Files of the checkout, put where a test may write beside them. */
final class Folders {
    static final String SAMPLE_ARCHIVE = "examples/sample-archive";

    private Folders() {}

    /** Copies a file or folder of the checkout to the same place under another root, and returns the copy. */
    static Path mirror(String relative, Path root) throws IOException {
        for (Path file : files(Needs.root().resolve(relative))) {
            Path copy = root.resolve(Needs.root().relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
        return root.resolve(relative);
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
        }
    }
}
