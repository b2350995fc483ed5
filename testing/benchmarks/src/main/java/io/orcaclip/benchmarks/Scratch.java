package io.orcaclip.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A new folder that is deleted, with all in it, on closing. */
record Scratch(Path path) implements Closeable {
    static Scratch in(Path parent, String prefix) throws IOException {
        return new Scratch(Files.createTempDirectory(parent.toAbsolutePath(), prefix + "-"));
    }

    /** The files under a folder whose names end so, sorted. */
    static List<Path> files(Path folder, String suffix) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> path.toString().endsWith(suffix)).sorted().toList();
        }
    }

    @Override
    public void close() throws IOException {
        for (Path each :
                files(path, "").stream().sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(each);
        }
    }
}
