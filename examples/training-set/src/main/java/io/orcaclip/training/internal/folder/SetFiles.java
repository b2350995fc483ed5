package io.orcaclip.training.internal.folder;

import io.orcaclip.training.internal.plan.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of the files that make up a set. */
public final class SetFiles {
    public static final String INDEX = "index.csv";
    public static final String LEFT_OUT = "left-out.csv";
    public static final String CONTACT_SHEET = "contact-sheet.png";
    public static final String CARD = "README.md";
    public static final String JOURNAL = "samples.tsv";
    static final String RECORD = "written.txt";

    /** Holds what only a later run needs. Loaders skip hidden folders. */
    static final String WORK = ".orcaclip-export";

    /** Those that a user might edit. */
    static final List<String> TOP_FILES = List.of(INDEX, LEFT_OUT, CONTACT_SHEET, CARD);

    /** In the order in which they appear. The card marks the set as complete. */
    static final List<String> ALL =
            List.of("train", "valid", "test", JOURNAL, RECORD, INDEX, LEFT_OUT, CONTACT_SHEET, CARD);

    private static final Pattern OWN_IN_SPLIT = Pattern.compile(
            "\\d+\\.tar|sizes\\.json|metadata\\.jsonl|\\w+_\\d{8}T\\d{6}(p\\d+)?_\\d+(p\\d+)?s\\.(flac|wav)");

    private SetFiles() {}

    static Path path(Path set, String name) {
        return (name.equals(JOURNAL) || name.equals(RECORD) ? set.resolve(WORK) : set).resolve(name);
    }

    /** Returns the files in the splits that an export wrote. */
    static List<Path> inSplits(Path set) throws IOException {
        return inSplits(set, true);
    }

    /** Returns the files in the splits that no export wrote. */
    static List<Path> othersInSplits(Path set) throws IOException {
        return inSplits(set, false);
    }

    static boolean isShard(Path file) {
        return file.toString().endsWith(".tar");
    }

    /** In the order of the names. An absent folder is empty. */
    static List<Path> list(Path folder) throws IOException {
        if (!Files.exists(folder)) return List.of();
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Deletes a file, or a folder with all in it. Links are not followed. */
    static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path inside : list(path)) delete(inside);
        }
        Files.deleteIfExists(path);
    }

    private static List<Path> inSplits(Path set, boolean own) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Split split : Split.values()) {
            for (Path file : list(set.resolve(split.toString()))) {
                boolean isOwn =
                        OWN_IN_SPLIT.matcher(file.getFileName().toString()).matches() && Files.isRegularFile(file);
                if (isOwn == own) files.add(file);
            }
        }
        return files;
    }
}
