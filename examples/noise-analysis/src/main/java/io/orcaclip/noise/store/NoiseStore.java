package io.orcaclip.noise.store;

import io.orcaclip.noise.internal.archive.FolderStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;

/** The files under an archive's root, for reading and writing. */
public interface NoiseStore extends NoiseSource {
    /** Returns the store in a local folder, which is made when first written to. */
    static NoiseStore folder(Path root) {
        return new FolderStore(root);
    }

    /** Returns a file's size in bytes, if it exists. */
    OptionalLong size(String key) throws IOException;

    /** Puts a copy of {@code file} at {@code key}. Readers see the old content or the new, never a part. */
    void put(String key, Path file) throws IOException;

    /**
     * Keeps other writers from {@code key} until the result is closed. Where a store cannot lock, it does nothing, and
     * its users must not write different windows of one feed's hour at the same time.
     */
    Closeable lock(String key) throws IOException;
}
