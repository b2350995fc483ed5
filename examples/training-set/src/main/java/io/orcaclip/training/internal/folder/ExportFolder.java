package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.training.internal.plan.Split;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The folder of a set, locked for one run. Everything is first written in a hidden folder, under a name that ends in
 * {@code .part}, and then renamed. So a file under its final name is always whole.
 */
public final class ExportFolder implements Closeable {
    public static final String INDEX = "index.csv";
    public static final String LEFT_OUT = "left-out.csv";
    public static final String CONTACT_SHEET = "contact-sheet.png";
    public static final String CARD = "README.md";

    /** In the order in which they appear. The card marks the set as complete. */
    static final List<String> TOP_FILES = List.of(INDEX, LEFT_OUT, CONTACT_SHEET, CARD);

    /** Writes a file's bytes. It may close the stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path root;
    private final Path work;
    private final String identity;
    private final FileChannel lock;
    private final Journal journal;
    private final Path pictures;

    /**
     * @param identity stands for the export's source and settings
     * @param audioSettings stands for all that decides the audio of a window
     */
    public ExportFolder(Path root, String identity, String audioSettings, boolean replace) throws IOException {
        Ownership.check(root, identity, replace);
        this.root = root;
        this.identity = identity;
        this.work = Files.createDirectories(root.resolve(Ownership.WORK));
        this.pictures = work.resolve("pictures");
        this.lock = FileChannel.open(work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!tryLock()) throw new IOException("Another export is writing to " + root + ". Wait for it to end.");
            Files.createDirectories(work.resolve("audio"));
            Files.createDirectories(pictures);
            this.journal = new Journal(work.resolve("samples.tsv"), audioSettings);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Journal journal() {
        return journal;
    }

    /** Where a sample's audio waits until all are cut. */
    public Path waitingAudio(String key) {
        return work.resolve("audio").resolve(key + ".part");
    }

    /** Where the spectrogram of some audio is kept for the contact sheets of later runs. */
    public Path picture(String key, int audioChecksum) {
        return pictures.resolve(key + "_" + Integer.toHexString(audioChecksum));
    }

    public void write(Path file, Content content) throws IOException {
        Files.move(writePart("next", content), file, StandardCopyOption.ATOMIC_MOVE);
    }

    Path splitFolder(Split split) throws IOException {
        return Files.createDirectories(root.resolve(split.toString()));
    }

    List<Path> earlierFiles() throws IOException {
        return Ownership.ownFilesInSplits(root);
    }

    /** Removes the files by which a loader or a person would take the earlier set for complete. */
    void removeLists() throws IOException {
        for (int i = TOP_FILES.size() - 1; i >= 0; i--) Files.deleteIfExists(root.resolve(TOP_FILES.get(i)));
        for (Split split : Split.values()) {
            Files.deleteIfExists(root.resolve(split + "/" + Shards.SIZES));
            Files.deleteIfExists(root.resolve(split + "/" + AudioFolder.METADATA));
        }
        record(List.of());
    }

    /** Writes the top files, and keeps of the work only what a later run can use. */
    public void finish(Map<String, Content> topFiles, Set<String> keys, Set<Path> picturesShown) throws IOException {
        journal.finish(keys);
        for (Path file : Ownership.list(work.resolve("audio"))) Files.delete(file);
        Files.delete(work.resolve("audio"));
        for (Path file : Ownership.list(pictures)) {
            if (!picturesShown.contains(file)) Files.delete(file);
        }
        for (Split split : Split.values()) {
            Path folder = root.resolve(split.toString());
            if (Ownership.list(folder).isEmpty()) Files.deleteIfExists(folder);
        }
        List<String> names = TOP_FILES.stream().filter(topFiles::containsKey).toList();
        List<String> lines = new ArrayList<>();
        for (String name : names) {
            lines.add(Ownership.recordLine(name, writePart(name, Objects.requireNonNull(topFiles.get(name)))));
        }
        record(lines);
        for (String name : names)
            Files.move(work.resolve(name + ".part"), root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            journal.close();
        }
    }

    private void record(List<String> topFileLines) throws IOException {
        String text = identity + "\n" + String.join("\n", topFileLines) + "\n";
        write(work.resolve(Ownership.RECORD), out -> out.write(text.getBytes(UTF_8)));
    }

    private Path writePart(String name, Content content) throws IOException {
        Path part = work.resolve(name + ".part");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part), 1 << 16)) {
            content.writeTo(out);
        }
        try (FileChannel written = FileChannel.open(part, StandardOpenOption.WRITE)) {
            written.force(false);
        }
        return part;
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }
}
