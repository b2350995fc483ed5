package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;

/** A store in a folder. Files are written in a hidden folder inside it, and renamed into place. */
public final class FolderStore implements ClipStore {
    /** A file lock belongs to a process, so the threads of this one take turns before they ask for it. */
    private static final ReentrantLock UPDATING = new ReentrantLock();

    private final Path root;
    private final Staging staging;

    public FolderStore(Path root) {
        this.root = root.toAbsolutePath().normalize();
        this.staging = new Staging(this.root);
    }

    @Override
    public URI uri(String key) {
        return path(key).toUri();
    }

    @Override
    public Optional<InputStream> open(String key) throws IOException {
        staging.sweep();
        Path file = path(key);
        try {
            return Files.isRegularFile(file) ? Optional.of(Files.newInputStream(file)) : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Does not wait for the disk: a clip that a power cut damages fails its checksum, and is cut again. */
    @Override
    public void write(String key, Content content) throws IOException {
        Path target = path(key);
        try (Staging.Draft draft = staging.create()) {
            content.writeTo(unclosable(draft.channel()));
            draft.publish(target);
        }
    }

    @Override
    public void update(String key, Update update) throws IOException {
        Path target = path(key);
        try {
            UPDATING.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FileLockInterruptionException();
        }
        try (Staging.Draft draft = staging.create();
                FileChannel lock =
                        FileChannel.open(root.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            byte[] current = Files.notExists(target) ? new byte[0] : Files.readAllBytes(target);
            byte[] next = update.apply(current);
            if (!Arrays.equals(current, next)) {
                unclosable(draft.channel()).write(next);
                // Unlike a clip, what earlier runs merged here cannot be made again.
                draft.channel().force(false);
                draft.publish(target);
            }
        } finally {
            UPDATING.unlock();
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }

    private Path path(String key) {
        Path path = root.resolve(key).normalize();
        if (!path.startsWith(root) || path.equals(root)) {
            throw new IllegalArgumentException(
                    "The key '" + key + "' is not inside the store. Use a relative path without '..'.");
        }
        return path;
    }

    /** Closing the channel would drop the draft's lock. Small writes keep the JDK's native copy of them small. */
    private static OutputStream unclosable(FileChannel channel) {
        return new OutputStream() {
            private static final int LARGEST_WRITE = 1 << 18;

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    done += channel.write(
                            ByteBuffer.wrap(bytes, offset + done, Math.min(LARGEST_WRITE, length - done)));
                }
            }
        };
    }
}
