package io.orcaclip.training.internal.folder;

import io.orcaclip.cli.Background;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder of a set, locked for one run. Until {@link #commit}, nothing changes outside its hidden folder. */
public final class ExportFolder implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(ExportFolder.class);

    private final Path root;
    private final Path work;
    private final Identity identity;
    private final FileChannel lock;
    private final boolean carriesOn;
    private final StoredAudio audio;
    private final NextSet next;

    /**
     * @param audioSettings stands for all that decides the audio of a window
     * @param otherSet one more set whose audio may be used
     */
    public ExportFolder(Path root, Identity identity, String audioSettings, boolean replace, @Nullable Path otherSet)
            throws IOException {
        // A folder that is someone else's must not even get the hidden folder.
        if (!Files.isDirectory(root.resolve(SetFiles.WORK))) Ownership.check(root, identity, replace);
        this.root = root;
        this.identity = identity;
        this.work = Files.createDirectories(root.resolve(SetFiles.WORK));
        this.lock = FileChannel.open(work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!tryLock()) throw new IOException("Another export is writing to " + root + ". Wait for it to end.");
            Swap.finish(root);
            this.carriesOn = Ownership.check(root, identity, replace);
            List<Path> sets = otherSet == null ? List.of(root) : List.of(root, otherSet);
            Files.createDirectories(work.resolve("pictures"));
            this.next = new NextSet(work.resolve("next"), sets);
            this.audio = new StoredAudio(work.resolve("audio"), sets, audioSettings);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Whether the folder holds an earlier state of this same export. */
    public boolean carriesOn() {
        return carriesOn;
    }

    public StoredAudio audio() {
        return audio;
    }

    public NextSet next() {
        return next;
    }

    /** Where the spectrogram of a sample's audio is kept for the contact sheets of later runs. */
    public Path picture(String key) {
        return work.resolve("pictures").resolve(key + "_" + Integer.toHexString(audio.checksum(key)));
    }

    /** Completes the next set with its card, puts it in place, and keeps of the work only what a later run can use. */
    public void commit(@Nullable String card, Set<Path> picturesShown) throws IOException {
        WrittenRecord.write(next, identity, card);
        for (Path file : SetFiles.othersInSplits(root)) {
            // A file that came during the run would go with the old split.
            if (!Files.isRegularFile(file))
                throw new IOException(file + " is in the way. Move it, and run the export again.");
            next.link(root.relativize(file).toString(), file);
        }
        keepCardThatMayBeEdited();
        if (Thread.currentThread().isInterrupted()) throw Background.cancelled();
        Swap.replace(root, next.folder());

        audio.close();
        SetFiles.delete(work.resolve("audio"));
        for (Path file : SetFiles.list(work.resolve("pictures"))) {
            if (!picturesShown.contains(file)) Files.delete(file);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock;
                audio) {
            SetFiles.delete(next.folder());
        }
    }

    private void keepCardThatMayBeEdited() throws IOException {
        Path card = root.resolve(SetFiles.CARD);
        if (!Files.exists(card) || !WrittenRecord.read(root).isEmpty()) return;
        Path copy = work.resolve("earlier-" + SetFiles.CARD);
        Files.copy(card, copy, StandardCopyOption.REPLACE_EXISTING);
        LOG.warn("Nothing shows whether {} was edited, so it is kept as {}.", card, copy);
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }
}
