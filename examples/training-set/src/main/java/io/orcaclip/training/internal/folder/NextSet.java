package io.orcaclip.training.internal.folder;

import io.orcaclip.cli.AtomicFile;
import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A set that is put together in a hidden folder, while the last one stays whole. A file that an earlier set already has
 * is linked, and takes no more room.
 */
public final class NextSet {
    private final Path folder;
    private final List<Path> earlierSets;

    NextSet(Path folder, List<Path> earlierSets) throws IOException {
        SetFiles.delete(folder);
        this.folder = Files.createDirectories(folder);
        this.earlierSets = earlierSets;
    }

    /** Adds a file, by its path in the set. The content may be asked for several times. */
    public void write(String name, ClipStore.Content content) throws IOException {
        for (Path set : earlierSets) {
            // An edit of a linked file would change both sets, so those that people edit are never shared.
            if (!SetFiles.TOP_FILES.contains(name) && SameBytes.in(set.resolve(name), content)) {
                link(name, set.resolve(name));
                return;
            }
        }
        AtomicFile.write(folder.resolve(name), content);
    }

    void place(String name, AudioPlace audio) throws IOException {
        if (audio.isWholeFile()) {
            link(name, audio.file());
        } else {
            try (OutputStream out = Files.newOutputStream(newFile(name))) {
                audio.copyTo(out);
            }
        }
    }

    /** Copies the file where there can be no link: on another disk, or on one such as exFAT. */
    void link(String name, Path existing) throws IOException {
        Path file = newFile(name);
        try {
            Files.createLink(file, existing.toRealPath());
        } catch (UnsupportedOperationException | FileSystemException noLinks) {
            Files.copy(existing, file);
        }
    }

    Path folder() {
        return folder;
    }

    private Path newFile(String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isDirectory(file.resolveSibling(""))) Files.createDirectories(file.resolveSibling(""));
        return file;
    }
}
