package io.orcaclip.hls.internal.cache;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.TimeSource;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * The right to write to a cache, and the count of the bytes that it holds.
 *
 * <p>Both are the file {@code size}: a writer locks it, and the system unlocks it however the writer ends. The count is
 * raised before an entry is written, so it can be too high but not too low. Only when it passes the bound, or is
 * damaged, are the entries themselves measured.
 */
final class CacheSpace implements Closeable {
    private static final int BLOCK = 4096;
    private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long UNKNOWN = -1;

    /** Evicting a little more than is needed keeps the next writes from measuring the whole folder again. */
    private static final double SHARE_KEPT = 0.9;

    private record Entry(File file, long bytes, long lastUsedMillis) {}

    private final Path root;
    private final RandomAccessFile count;

    private CacheSpace(Path root, RandomAccessFile count) {
        this.root = root;
        this.count = count;
    }

    /** Waits for other processes, but not for ever: one of them may be suspended. */
    static CacheSpace lock(Path root, TimeSource time) throws IOException {
        ensureFolder(root);
        var count = new RandomAccessFile(root.resolve("size").toFile(), "rw");
        try {
            long deadline = time.elapsedNanos() + LONGEST_WAIT_NANOS;
            while (!tryLock(count)) {
                if (time.elapsedNanos() > deadline) {
                    throw new IOException("another process keeps it locked");
                }
                time.sleep(Instants.MILLISECOND);
            }
            return new CacheSpace(root, count);
        } catch (IOException | RuntimeException e) {
            count.close();
            throw e;
        }
    }

    private static boolean tryLock(RandomAccessFile count) throws IOException {
        try {
            return count.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException heldByAnotherCopyOfThisLibrary) {
            return false;
        }
    }

    static void ensureFolder(Path folder) throws IOException {
        if (!folder.toFile().isDirectory()) {
            Files.createDirectories(folder);
        }
    }

    /** Returns the room that a file takes on a usual disk. */
    static long onDisk(long bytes) {
        return (bytes + BLOCK - 1) / BLOCK * BLOCK;
    }

    /** Makes room for more bytes within a bound, by removing the entries that were used longest ago. */
    void reserve(long bytes, long bound) throws IOException {
        long held = readCount();
        if (held == UNKNOWN || held > bound - bytes) {
            held = evict(bound - bytes, (long) (bound * SHARE_KEPT) - bytes);
        }
        long total = held + bytes;
        count.seek(0);
        count.write(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(total)
                .putLong(~total)
                .array());
    }

    /** The count is stored twice, the second time inverted, so that damage shows. */
    private long readCount() throws IOException {
        var stored = ByteBuffer.allocate(2 * Long.BYTES);
        count.seek(0);
        boolean whole = count.read(stored.array()) == stored.capacity();
        long held = stored.getLong();
        return whole && held >= 0 && held == ~stored.getLong() ? held : UNKNOWN;
    }

    /** Measures the entries and, if they exceed the limit, cuts them down to the target. Returns the bytes left. */
    private long evict(long limit, long target) throws IOException {
        List<Entry> entries = entries();
        long held = entries.stream().mapToLong(Entry::bytes).sum();
        if (held > limit) {
            entries.sort(Comparator.comparingLong(Entry::lastUsedMillis));
            for (int i = 0; i < entries.size() && held > target; i++) {
                Files.deleteIfExists(entries.get(i).file.toPath());
                held -= entries.get(i).bytes;
            }
        }
        return held;
    }

    private List<Entry> entries() {
        Pattern entryName = Pattern.compile("[0-9a-f]{64}");
        List<Entry> entries = new ArrayList<>();
        for (int digit = 0; digit < 16; digit++) {
            File folder = root.resolve(Integer.toHexString(digit)).toFile();
            for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                if (entryName.matcher(file.getName()).matches()) {
                    entries.add(new Entry(file, onDisk(file.length()), file.lastModified()));
                }
            }
        }
        return entries;
    }

    @Override
    public void close() throws IOException {
        count.close();
    }
}
