package io.orcaclip.spark;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;

/**
 * A scan's files on any Hadoop file system. An update takes no lock: no two tasks of a job share an hour, and two attempts
 * of one task each write a whole file.
 */
record HadoopFiles(HadoopStore store) implements ClipStore {
    @Override
    public URI uri(String key) {
        return store.uri(key);
    }

    @Override
    public Optional<InputStream> open(String key) throws IOException {
        return store.open(key);
    }

    @Override
    public void write(String key, Content content) throws IOException {
        store.put(key, content);
    }

    @Override
    public void update(String key, Update update) throws IOException {
        byte[] next;
        try (InputStream in = open(key).orElseGet(InputStream::nullInputStream)) {
            next = update.apply(in.readAllBytes());
        }
        write(key, out -> out.write(next));
    }

    @Override
    public String toString() {
        return store.locate("");
    }
}
