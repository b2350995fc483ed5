package io.orcaclip.worker.serve;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * The files under a folder at one moment, by their paths from it with forward slashes. Hidden ones are left out, and
 * links are not followed.
 *
 * @param unreadable why each path could not be looked at
 */
record Inventory(Map<String, Stamp> files, Map<String, String> unreadable) {
    static Inventory of(Path folder) throws IOException {
        var inventory = new Inventory(new HashMap<>(), new HashMap<>());
        if (!Files.isDirectory(folder)) {
            return inventory;
        }
        Path root = folder.toRealPath();
        int prefix = root.toString().length() + 1;
        char separator = root.getFileSystem().getSeparator().charAt(0);
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                return isHidden(nameOf(directory)) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = nameOf(file);
                if (isHidden(name)) {
                    return FileVisitResult.CONTINUE;
                }
                if (attributes.isRegularFile()) {
                    inventory.files.put(name, Stamp.of(attributes));
                } else if (attributes.isSymbolicLink()) {
                    inventory.unreadable.put(name, "it is a link, and links are not followed; move its target here");
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                // Another process's unfinished file is renamed between the listing and the look at it.
                if (!(e instanceof NoSuchFileException)) {
                    inventory.unreadable.put(nameOf(file), "it cannot be read; check its permissions");
                }
                return FileVisitResult.CONTINUE;
            }

            private String nameOf(Path path) {
                return path.equals(root)
                        ? ""
                        : path.toString().substring(prefix).replace(separator, '/');
            }
        });
        return inventory;
    }

    /** Whether any part of the path begins with a dot, as ".." does. */
    static boolean isHidden(String path) {
        return path.startsWith(".") || path.contains("/.");
    }
}
