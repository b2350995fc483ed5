package io.orcaclip.noise.store;

import io.orcaclip.noise.internal.archive.PublicBucket;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** The files under an archive's root, for reading. Keys are relative to the root and use slashes. Thread-safe. */
public interface NoiseSource {
    /** Returns the archive at a {@code file:} URI, or in a public bucket at an {@code s3:} or HTTP URL. */
    static NoiseSource at(URI root) {
        return "file".equalsIgnoreCase(root.getScheme()) ? NoiseStore.folder(Path.of(root)) : new PublicBucket(root);
    }

    /** Returns the path or URL of a key, for messages. The empty key is the root. */
    String locate(String key);

    /** Returns the names of the folders directly in {@code folder}; none if it does not exist. */
    List<String> folders(String folder) throws IOException;

    /** Returns the names of the files directly in {@code folder}; none if it does not exist. */
    List<String> files(String folder) throws IOException;

    /** Returns a file's content as a local file: the file itself if it is local, otherwise a copy at {@code spare}. */
    Path fetch(String key, Path spare) throws IOException;

    /** Returns whether {@link #fetch} copies nothing. */
    default boolean isLocal() {
        return false;
    }
}
