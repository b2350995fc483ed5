package io.orcaclip.clip.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;

/** What the pairs files need from a store. The methods mean what they mean in {@code ClipStore}. */
public interface PairStore {
    URI uri(String key);

    Optional<InputStream> open(String key) throws IOException;

    void update(String key, Change change) throws IOException;

    /** Returns a file's new content, given its current content. */
    interface Change {
        byte[] apply(byte[] current) throws IOException;
    }

    /** Returns a whole file, or no bytes if it is absent. */
    default byte[] read(String key) throws IOException {
        try (InputStream in = open(key).orElseGet(InputStream::nullInputStream)) {
            return in.readAllBytes();
        }
    }

    default boolean has(String key) throws IOException {
        Optional<InputStream> file = open(key);
        if (file.isPresent()) file.get().close();
        return file.isPresent();
    }
}
