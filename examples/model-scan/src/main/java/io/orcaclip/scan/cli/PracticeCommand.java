package io.orcaclip.scan.cli;

import io.orcaclip.testarchive.PracticeArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code orcaclip practice}. */
@Command(
        name = "practice",
        header = "Write an archive of made-up calls and decoys, to try scan, find, serve and export on.",
        description = "Its truth.csv lists every sound, and calls.csv ten of the calls. It needs no network.",
        footer = "%nExample:%n  orcaclip practice practice")
final class PracticeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", description = "A new or empty folder.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        Path mark = folder.resolve(".practice");
        if (Files.notExists(mark) && Files.exists(folder) && !isEmptyFolder()) {
            throw new IllegalArgumentException(folder + " is in use. Choose a new folder.");
        }
        Files.createDirectories(folder);
        Files.write(mark, new byte[0]);
        // That list is written last, and the user may have added to it.
        if (Files.notExists(folder.resolve("calls.csv"))) {
            PracticeArchive.write(folder, 1, 5, 300);
        }
        spec.commandLine()
                .getOut()
                .println(folder + " has orcasound_lab from 10:00 to 10:05 UTC, 12 to 16 September 2025.");
        return 0;
    }

    private boolean isEmptyFolder() throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (var entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }
}
