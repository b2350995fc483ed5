package io.orcaclip.hls.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.hls.internal.Sha256;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.TimeSource;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Byte arrays under keys, in a folder of bounded size that threads and processes may share. Trouble with the folder
 * never fails a request: a read finds nothing, and a write is left out, with one warning.
 *
 * <p>An entry is the file {@code segments-v1/<first digit>/<SHA-256 of the key>}. It holds a CRC-32C of its name and
 * its bytes, and then the bytes. Its modification time is that of its last use. It is written under another name and
 * renamed, but not synced: after a power cut, the checksum shows what was lost.
 */
public final class CacheFolder {
    private static final Logger LOG = LoggerFactory.getLogger(CacheFolder.class);
    private static final long PAUSE_AFTER_FAILURE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Path root;
    private final long mostBytes;
    private final TimeSource time;
    private final AtomicBoolean boundChecked = new AtomicBoolean();
    private final AtomicBoolean warned = new AtomicBoolean();
    private final Set<String> passedOver = ConcurrentHashMap.newKeySet();
    private volatile long noWritesUntilNanos;

    /** Touches nothing yet. Other files in the folder are never read, counted or removed. */
    public CacheFolder(Path folder, long mostBytes, TimeSource time) {
        this.time = time;
        this.root = folder.toAbsolutePath().resolve("segments-v1");
        this.mostBytes = mostBytes;
    }

    /** Returns an entry, unless it is absent, damaged or longer than the caller would read. */
    Optional<byte[]> get(String key, long longest) {
        if (!boundChecked.getAndSet(true) && Files.isDirectory(root)) {
            // The bound may be lower than last time, and this run may write nothing.
            change(space -> space.reserve(0, mostBytes));
        }
        return read(key, longest);
    }

    /** As {@link #get}, for use while a new value is being made under the lock. */
    Optional<byte[]> read(String key, long longest) {
        File file = fileOf(key).toFile();
        long length = file.length() - Integer.BYTES;
        if (length < 0 || length > longest || passedOver.contains(key)) {
            return Optional.empty();
        }
        try (var in = new DataInputStream(new FileInputStream(file))) {
            int checksum = in.readInt();
            byte[] bytes = new byte[(int) length];
            in.readFully(bytes);
            if (checksum == checksum(file.getName(), bytes)) {
                // This fails in a read-only cache, from which nothing is evicted either.
                file.setLastModified(time.now().toEpochMilli());
                return Optional.of(bytes);
            }
            LOG.debug("{} is damaged, and is fetched again", file);
        } catch (IOException e) {
            LOG.debug("Cannot read {}: {}", file, e.toString());
        }
        return Optional.empty();
    }

    /** Stores an entry. The value is made while all other writers wait, so it may build on the old one. */
    void put(String key, Supplier<byte[]> value) {
        Path file = fileOf(key);
        change(space -> {
            byte[] bytes = value.get();
            long size = CacheSpace.onDisk(Integer.BYTES + (long) bytes.length);
            if (size > mostBytes) {
                return;
            }
            space.reserve(size, mostBytes);
            // Writers take turns, so one name will do, and a killed process leaves at most this file behind.
            Path partial = root.resolve("partial");
            try {
                try (var out = new FileOutputStream(partial.toFile())) {
                    int checksum = checksum(file.toFile().getName(), bytes);
                    out.write(
                            ByteBuffer.allocate(Integer.BYTES).putInt(checksum).array());
                    out.write(bytes);
                }
                CacheSpace.ensureFolder(Objects.requireNonNull(file.getParent()));
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                Files.deleteIfExists(partial);
                throw e;
            }
        });
    }

    /** Removes an entry. In a folder that cannot be written, it is only passed over from now on. */
    void remove(String key) {
        File file = fileOf(key).toFile();
        if (!file.delete() && file.exists()) {
            passedOver.add(key);
        }
    }

    private interface Change {
        void apply(CacheSpace space) throws IOException;
    }

    private void change(Change change) {
        // A process cannot lock one file twice, so its own threads take turns here first.
        synchronized (CacheFolder.class) {
            if (time.elapsedNanos() < noWritesUntilNanos) {
                return;
            }
            try (CacheSpace space = CacheSpace.lock(root, time)) {
                change.apply(space);
            } catch (IOException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw Tasks.interrupted(e);
                }
                noWritesUntilNanos = time.elapsedNanos() + PAUSE_AFTER_FAILURE_NANOS;
                if (!warned.getAndSet(true)) {
                    LOG.warn(
                            "Cannot write to the cache in {} ({}). Downloads go on, but are not kept. Check the"
                                    + " folder's permissions and free space.",
                            root.getParent(),
                            e.toString());
                }
            }
        }
    }

    private Path fileOf(String key) {
        String name = Sha256.of(key);
        return root.resolve(name.substring(0, 1)).resolve(name);
    }

    private static int checksum(String name, byte[] bytes) {
        var crc = new CRC32C();
        crc.update(name.getBytes(UTF_8));
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
