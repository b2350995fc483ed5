package io.orcaclip.hls.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.hls.internal.TimeSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
    /** With its checksum, a value takes four blocks of a disk. */
    private static final int ENTRY = 16_384;

    @TempDir
    Path folder;

    private static byte[] value(int key) {
        byte[] bytes = new byte[ENTRY - 100];
        new Random(key).nextBytes(bytes);
        return bytes;
    }

    private static void put(CacheFolder cache, int key) {
        cache.put("" + key, () -> value(key));
    }

    /** Returns which of the first keys the cache has, and checks their values. */
    private static List<Integer> held(CacheFolder cache, int keys) {
        List<Integer> held = new ArrayList<>();
        for (int key = 0; key < keys; key++) {
            Optional<byte[]> bytes = cache.get("" + key, ENTRY);
            if (bytes.isPresent()) {
                assertThat(bytes.get()).isEqualTo(value(key));
                held.add(key);
            }
        }
        return held;
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().length() == 64)
                    .toList();
        }
    }

    private void ageAllEntries() throws IOException {
        for (Path file : entries()) {
            Files.setLastModifiedTime(
                    file, FileTime.fromMillis(Files.getLastModifiedTime(file).toMillis() - 60_000));
        }
    }

    @Test
    void whatWasUsedLongestAgoIsDroppedAndAUsersFilesStay() throws IOException {
        Path mine = Files.write(
                Files.createDirectories(folder.resolve("segments-v1/a")).resolve("mine"), value(0));
        var cache = new CacheFolder(folder, 10 * ENTRY, TimeSource.SYSTEM);
        for (int key = 0; key < 10; key++) {
            put(cache, key);
            ageAllEntries();
        }
        assertThat(cache.get("0", ENTRY)).isPresent();
        put(cache, 10);
        assertThat(held(cache, 11)).containsExactly(0, 3, 4, 5, 6, 7, 8, 9, 10);

        assertThat(held(new CacheFolder(folder, 3 * ENTRY, TimeSource.SYSTEM), 11))
                .as("a lower bound applies without a write")
                .hasSize(2);
        put(new CacheFolder(folder, ENTRY - 1, TimeSource.SYSTEM), 11);
        assertThat(entries()).as("a value over the bound evicts nothing").hasSize(2);
        assertThat(mine).exists();
    }

    @Test
    void damagedEntriesAreMissesAndADamagedCountIsMeasuredAgain() throws IOException {
        var cache = new CacheFolder(folder, 10 * ENTRY, TimeSource.SYSTEM);
        IntStream.range(0, 9).forEach(key -> put(cache, key));
        List<Path> files = entries();
        byte[] flipped = Files.readAllBytes(files.get(0));
        flipped[9_000] ^= 1;
        Files.write(files.get(0), flipped);
        Files.write(files.get(1), Arrays.copyOf(Files.readAllBytes(files.get(1)), 9_000));
        Files.write(files.get(2), new byte[0]);
        Files.write(files.get(3), new byte[ENTRY - 96]);
        Files.write(files.get(4), Files.readAllBytes(files.get(5)));
        assertThat(held(cache, 9)).hasSize(4);

        Files.write(folder.resolve("segments-v1/size"), new byte[16]);
        IntStream.range(20, 29).forEach(key -> put(cache, key));
        assertThat(entries().stream().mapToLong(file -> file.toFile().length()).sum())
                .isLessThanOrEqualTo(10 * ENTRY);
    }

    @Test
    void aFullDiskOrAFileInTheWayLosesOnlyTheNewEntry() throws IOException {
        var blocked = new CacheFolder(Files.writeString(folder.resolve("file"), "mine"), 10 * ENTRY, TimeSource.SYSTEM);
        put(blocked, 0);
        assertThat(held(blocked, 1)).isEmpty();

        assumeTrue(Files.exists(Path.of("/dev/full")), "needs a device that is always full");
        var cache = new CacheFolder(folder, 10 * ENTRY, TimeSource.SYSTEM);
        put(cache, 0);
        Path partial = Files.createSymbolicLink(folder.resolve("segments-v1/partial"), Path.of("/dev/full"));
        put(cache, 1);
        assertThat(held(cache, 2)).containsExactly(0);
        assertThat(partial).doesNotExist();
    }

    @Test
    @Timeout(120)
    void processesThatShareItAndAreKilledLeaveItWholeAndWithinItsBound() throws Exception {
        List<Process> writers = new ArrayList<>();
        try {
            for (int i = 0; i < 3; i++) {
                writers.add(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                Writer.class.getName(),
                                folder.toString())
                        .redirectErrorStream(true)
                        .start());
            }
            for (Process writer : writers) {
                assertThat(writer.inputReader().readLine()).isEqualTo("still writing");
            }
        } finally {
            for (Process writer : writers) {
                writer.destroyForcibly().waitFor();
            }
        }
        int files = entries().size();
        var cache = new CacheFolder(folder, 20 * ENTRY, TimeSource.SYSTEM);
        assertThat(held(cache, 100)).hasSize(files).hasSizeBetween(1, 20);
        put(cache, 100);
        assertThat(held(cache, 101)).contains(100).hasSizeLessThanOrEqualTo(20);
    }

    /** Writes until it is killed. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] args) {
            var cache = new CacheFolder(Path.of(args[0]), 20 * ENTRY, TimeSource.SYSTEM);
            var random = new Random();
            for (int written = 0; written < 1_000_000; written++) {
                int key = random.nextInt(100);
                if (!Arrays.equals(cache.get("" + key, ENTRY).orElse(value(key)), value(key))) {
                    throw new AssertionError("a wrong value");
                }
                put(cache, key);
                if (written == 200) {
                    System.out.println("still writing");
                }
            }
        }
    }
}
