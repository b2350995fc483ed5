package io.orcaclip.training.internal.folder;

import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.training.internal.plan.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides whether an export may write to a folder, and which files in it are an earlier export's. */
public final class Ownership {
    /** Marks a folder as an export's, and holds its unfinished work. Loaders skip hidden folders. */
    static final String WORK = ".orcaclip-export";

    static final String RECORD = "written.txt";

    private static final Set<String> HARMLESS = Set.of(
            ".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", ".git", ".gitattributes", ".gitignore", ".gitkeep");
    private static final Pattern OWN_IN_SPLIT = Pattern.compile(
            "\\d+\\.tar|sizes\\.json|metadata\\.jsonl|\\w+_\\d{8}T\\d{6}(p\\d+)?_\\d+(p\\d+)?s\\.(flac|wav)");

    private Ownership() {}

    /**
     * Throws {@link IllegalArgumentException} if writing would lose something. Changes nothing.
     *
     * @param identity stands for the export's source and settings
     */
    public static void check(Path folder, String identity, boolean replace) throws IOException {
        if (!Files.exists(folder)) return;
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is a file. Choose a new or empty folder.");
        }
        if (!Files.isDirectory(folder.resolve(WORK))) {
            refuseAny(folder, list(folder));
            return;
        }
        for (Split split : Split.values()) {
            refuseAny(
                    folder,
                    list(folder.resolve(split.toString())).stream()
                            .filter(file -> !isOwn(file))
                            .toList());
        }
        if (replace) return;
        Path record = folder.resolve(WORK).resolve(RECORD);
        List<String> written = Files.exists(record) ? Files.readAllLines(record) : List.of();
        if (!ownFilesInSplits(folder).isEmpty() && !written.contains(identity)) {
            throw new IllegalArgumentException(folder + " holds an export of another source, or with other settings."
                    + " Choose a new folder, or replace that export with " + ExportSetting.REPLACE + ".");
        }
        for (String name : ExportFolder.TOP_FILES) {
            Path file = folder.resolve(name);
            if (Files.exists(file) && !written.contains(recordLine(name, file))) {
                throw new IllegalArgumentException(file + " has been edited since the export. Move it away to keep it,"
                        + " or replace it with " + ExportSetting.REPLACE + ".");
            }
        }
    }

    static String recordLine(String name, Path content) throws IOException {
        return name + " " + Integer.toHexString(Checksum.of(content));
    }

    static List<Path> ownFilesInSplits(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Split split : Split.values()) {
            list(folder.resolve(split.toString())).stream()
                    .filter(Ownership::isOwn)
                    .forEach(files::add);
        }
        return files;
    }

    /** In the order of the names. An absent folder is empty. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.exists(folder)) return List.of();
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static boolean isOwn(Path file) {
        return OWN_IN_SPLIT.matcher(file.getFileName().toString()).matches()
                && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS);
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
