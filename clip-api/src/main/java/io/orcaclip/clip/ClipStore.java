package io.orcaclip.clip;

import io.orcaclip.clip.internal.store.FolderStore;
import io.orcaclip.hls.internal.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where clips, sidecars and pairs are kept. A key is a relative path with forward slashes, such as
 * {@code clips/metadata.jsonl}. An implementation must be thread-safe; a clipper never closes it.
 */
public interface ClipStore {
    /** Returns a store in a folder, which is created with the first file. Several processes may share it. */
    static ClipStore directory(Path root) {
        return new FolderStore(root);
    }

    /** Returns a key's address, whether or not anything is there. */
    URI uri(String key);

    /** Opens what a key holds, or returns nothing if it is absent. The caller closes the stream. */
    Optional<InputStream> open(String key) throws IOException;

    /**
     * Stores a file, all or nothing: if anything throws, or the process dies, the key holds what it held before. The
     * content is asked for once, and may itself write another key.
     */
    void write(String key, Content content) throws IOException;

    /** Replaces a small file by a function of its content, atomically also between processes. */
    void update(String key, Update update) throws IOException;

    /** Returns whether a key holds bytes with this SHA-256, in lower-case hex. By default it reads them all. */
    default boolean holds(String key, String sha256) throws IOException {
        Optional<InputStream> stored = open(key);
        if (stored.isEmpty()) {
            return false;
        }
        try (InputStream in = stored.get()) {
            return Sha256.of(in).equals(sha256);
        }
    }

    /** The bytes of a file, produced as they are stored. */
    @FunctionalInterface
    interface Content {
        /** Writes them all, and leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** A change to a file. It may be applied again, to newer content, if another writer came first. */
    @FunctionalInterface
    interface Update {
        /** Returns the new content, given the current one, which is empty if the key is absent. */
        byte[] apply(byte[] current) throws IOException;
    }
}
