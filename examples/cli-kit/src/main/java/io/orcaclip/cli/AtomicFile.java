package io.orcaclip.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.orcaclip.clip.ClipStore;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Replaces files all at once: after a failure, a kill or a power cut, a name has its old content or all of its new. */
public final class AtomicFile {
    private AtomicFile() {}

    /**
     * Writes a file as {@code .<name>.tmp} beside its place, waits for the disk, and renames it. The next write replaces
     * what a killed one left, so the caller must see to it that only one writer has a file at a time.
     */
    public static void write(Path file, ClipStore.Content content) throws IOException {
        Path draft = file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".tmp");
        Files.createDirectories(Objects.requireNonNull(draft.getParent()));
        try {
            try (var channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
                var out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            rename(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Gives a finished file its name, in place of any file that has it. Both must be on one file system. */
    public static void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }
}
