package io.orcaclip.training.internal.folder;

import io.orcaclip.training.internal.ExportSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Decides whether an export may write to a folder. */
public final class Ownership {
    private static final Set<String> HARMLESS = Set.of(
            ".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", ".git", ".gitattributes", ".gitignore", ".gitkeep");

    private Ownership() {}

    /**
     * Throws {@link IllegalArgumentException} if writing would lose something. Changes nothing.
     *
     * @return whether the folder holds an earlier state of this same export
     */
    public static boolean check(Path folder, Identity identity, boolean replace) throws IOException {
        if (!Files.exists(folder) || Swap.isUnfinished(folder)) return false;
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is a file. Choose a new or empty folder.");
        }
        if (!Files.isDirectory(folder.resolve(SetFiles.WORK)) && !SetIndex.isIn(folder)) {
            refuseAny(folder, SetFiles.list(folder));
            return false;
        }
        refuseAny(folder, SetFiles.othersInSplits(folder));

        List<String> recorded = WrittenRecord.read(folder);
        boolean same = recorded.isEmpty() ? cardShowsTheCommand(folder, identity) : identity.carriesOn(recorded);
        if (replace) return same;
        if (!same
                && (SetIndex.isIn(folder) || !recorded.isEmpty())
                && !SetFiles.inSplits(folder).isEmpty()) {
            throw new IllegalArgumentException(folder + " holds an export of another source, or with other settings."
                    + " Choose a new folder, or replace that export with " + ExportSetting.REPLACE + ".");
        }
        for (String name : SetFiles.TOP_FILES) {
            Path file = folder.resolve(name);
            if (Files.exists(file)
                    && !(same && recorded.isEmpty())
                    && !recorded.contains(WrittenRecord.lineFor(file))) {
                throw new IllegalArgumentException(file + " has been edited since the export. Move it away to keep it,"
                        + " or replace it with " + ExportSetting.REPLACE + ".");
            }
        }
        return same;
    }

    /** All there is to go by in a set of the release 5eeca1b that was shared without its hidden folder. */
    private static boolean cardShowsTheCommand(Path folder, Identity identity) throws IOException {
        return !identity.command().isEmpty()
                && WrittenRecord.card(folder)
                        .lines()
                        .anyMatch(line -> line.strip().equals(identity.command()));
    }

    private static void refuseAny(Path folder, List<Path> files) {
        for (Path file : files) {
            if (!HARMLESS.contains(file.getFileName().toString())) {
                throw new IllegalArgumentException(folder + " holds " + folder.relativize(file)
                        + ", which no export wrote. Choose a new or empty folder, or move that away.");
            }
        }
    }
}
