package io.orcaclip.clip.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The hidden folder in which files are written before they get their names. A writer holds a lock on its file, which
 * the system drops when the writer dies, so anyone can tell leftovers from work in progress. The folder exists only
 * while it is in use.
 */
final class Staging {
    private static final Logger LOG = LoggerFactory.getLogger(Staging.class);
    private static final String SUFFIX = ".part";
    private static final int ATTEMPTS = 100;

    /** This JVM's files. Opening and closing one of them to test its lock would drop that lock (POSIX fcntl). */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Deque<Path> created = new ArrayDeque<>();
    private int writers;

    Staging(Path root) {
        this.folder = root.resolve(".partial");
    }

    /** A file in progress. Closing it before {@link #publish} deletes it. */
    final class Draft implements AutoCloseable {
        private final Path path;
        private final FileChannel channel;

        private Draft(Path path, FileChannel channel) {
            this.path = path;
            this.channel = channel;
        }

        FileChannel channel() {
            return channel;
        }

        void publish(Path target) throws IOException {
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                Files.deleteIfExists(path);
            } finally {
                OWN.remove(String.valueOf(path.getFileName()));
                leave();
            }
        }
    }

    Draft create() throws IOException {
        for (int attempt = 1; ; attempt++) {
            var random = ThreadLocalRandom.current();
            String name = ProcessHandle.current().pid() + "-" + Long.toHexString(random.nextLong()) + SUFFIX;
            Path path = folder.resolve(name);
            Draft draft = null;
            OWN.add(name);
            try {
                enter();
                draft = new Draft(
                        path, FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
                lock(draft.channel);
                Files.size(path);
                return draft;
            } catch (IOException e) {
                if (draft != null) {
                    draft.close();
                } else {
                    OWN.remove(name);
                    leave();
                }
                // Another process may have cleared the folder, or the file in the moment before it was locked.
                boolean raced = e instanceof NoSuchFileException || e instanceof FileAlreadyExistsException;
                if (!raced || attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    /** Deletes what dead writers left. */
    synchronized void sweep() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(SUFFIX) && !OWN.contains(name)) {
                    deleteIfAbandoned(file);
                }
            }
        } catch (IOException e) {
            LOG.debug("Cannot list {}: {}", folder, e.toString());
        }
        if (writers == 0) {
            removeIfEmpty(folder);
        }
    }

    private synchronized void enter() throws IOException {
        if (writers++ == 0) {
            sweep();
        }
        List<Path> absent = Stream.iterate(folder, path -> path != null && !Files.exists(path), Path::getParent)
                .toList();
        if (!absent.isEmpty()) {
            Files.createDirectories(folder);
            created.addAll(absent);
        }
    }

    /** The last writer removes the folder, and a store's root that was made for a clip that then failed. */
    private synchronized void leave() {
        if (--writers == 0) {
            removeIfEmpty(folder);
            created.forEach(Staging::removeIfEmpty);
            created.clear();
        }
    }

    private static void lock(FileChannel channel) throws IOException {
        try {
            channel.lock();
        } catch (FileLockInterruptionException e) {
            throw e;
        } catch (IOException e) {
            LOG.debug("This file system has no locks, so leftovers are not cleared: {}", e.toString());
        }
    }

    private static void deleteIfAbandoned(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            if (channel.tryLock() != null) {
                Files.delete(file);
            }
        } catch (IOException | OverlappingFileLockException e) {
            LOG.debug("Leaving {}: {}", file, e.toString());
        }
    }

    private static void removeIfEmpty(Path folder) {
        try {
            if (Files.isDirectory(folder)) {
                Files.delete(folder);
            }
        } catch (IOException e) {
            LOG.trace("{} stays: {}", folder, e.toString());
        }
    }
}
