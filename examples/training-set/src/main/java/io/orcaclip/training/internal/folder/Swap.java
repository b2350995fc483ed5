package io.orcaclip.training.internal.folder;

import io.orcaclip.cli.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Puts a complete new set in the place of the old one, by some twenty renames. The name of the new set's folder says how
 * far that has come, so the next run finishes a swap that a kill broke off.
 */
final class Swap {
    /** The new set is complete, and the old one is being moved away. */
    private static final String COMPLETE = "complete";
    /** The old one is gone, and the new one is being moved in. */
    private static final String ARRIVING = "arriving";

    private static final String REPLACED = "replaced";

    private Swap() {}

    static void replace(Path set, Path next) throws IOException {
        AtomicFile.rename(next, set.resolve(SetFiles.WORK).resolve(COMPLETE));
        finish(set);
    }

    static boolean isUnfinished(Path set) {
        Path work = set.resolve(SetFiles.WORK);
        return Files.exists(work.resolve(COMPLETE)) || Files.exists(work.resolve(ARRIVING));
    }

    static void finish(Path set) throws IOException {
        Path work = set.resolve(SetFiles.WORK);
        if (Files.exists(work.resolve(COMPLETE))) {
            Path replaced = Files.createDirectories(work.resolve(REPLACED));
            for (int i = SetFiles.ALL.size() - 1; i >= 0; i--) {
                String name = SetFiles.ALL.get(i);
                moveIfPresent(SetFiles.path(set, name), replaced.resolve(name));
            }
            AtomicFile.rename(work.resolve(COMPLETE), work.resolve(ARRIVING));
        }
        for (String name : SetFiles.ALL) moveIfPresent(work.resolve(ARRIVING).resolve(name), SetFiles.path(set, name));
        SetFiles.delete(work.resolve(ARRIVING));
        SetFiles.delete(work.resolve(REPLACED));
    }

    private static void moveIfPresent(Path from, Path to) throws IOException {
        if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) AtomicFile.rename(from, to);
    }
}
