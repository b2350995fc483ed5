package io.orcaclip.noise.internal.archive;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.orcaclip.cli.AtomicFile;
import io.orcaclip.noise.store.NoiseStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.ReentrantLock;

/** An archive in a local folder. */
public record FolderStore(Path root) implements NoiseStore {
    /** File locks belong to the whole process, so its threads take turns first. */
    private static final ReentrantLock THREADS = new ReentrantLock();

    @Override
    public String locate(String key) {
        return root.resolve(key).toString();
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        return list(folder, true);
    }

    @Override
    public List<String> files(String folder) throws IOException {
        return list(folder, false);
    }

    private List<String> list(String folder, boolean folders) throws IOException {
        try (var entries = Files.list(root.resolve(folder))) {
            return entries.filter(entry -> Files.isDirectory(entry) == folders)
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .toList();
        } catch (NoSuchFileException absent) {
            return List.of();
        }
    }

    @Override
    public Path fetch(String key, Path spare) {
        return root.resolve(key);
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public OptionalLong size(String key) throws IOException {
        try {
            return OptionalLong.of(Files.size(root.resolve(key)));
        } catch (NoSuchFileException absent) {
            return OptionalLong.empty();
        }
    }

    /** The caller holds the key's lock. */
    @Override
    public void put(String key, Path file) throws IOException {
        AtomicFile.write(root.resolve(key), out -> Files.copy(file, out));
    }

    /** Locks one byte of one empty file, chosen by the key, so that no lock files lie among the data. */
    @Override
    public Closeable lock(String key) throws IOException {
        Files.createDirectories(root);
        THREADS.lock();
        boolean held = false;
        try {
            var channel = FileChannel.open(root.resolve(".lock"), CREATE, WRITE);
            try {
                channel.lock(key.hashCode() >>> 2, 1, false);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            held = true;
            return () -> {
                try {
                    channel.close();
                } finally {
                    THREADS.unlock();
                }
            };
        } finally {
            if (!held) {
                THREADS.unlock();
            }
        }
    }
}
