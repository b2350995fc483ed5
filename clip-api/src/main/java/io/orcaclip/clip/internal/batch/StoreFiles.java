package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.internal.Failures;
import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads and changes the small files of a store, and throws {@link StoreException} for the one at fault. */
public final class StoreFiles {
    interface Work<T> {
        T run() throws IOException;
    }

    interface Parser<T> {
        T parse(byte[] file) throws IOException;
    }

    private StoreFiles() {}

    /** A file that is absent has no bytes. */
    static <T> T read(ClipStore store, String key, Parser<T> parser) {
        return at(store, key, () -> {
            try (InputStream in = store.open(key).orElseGet(InputStream::nullInputStream)) {
                return parser.parse(in.readAllBytes());
            }
        });
    }

    static boolean has(ClipStore store, String key) {
        return at(store, key, () -> {
            Optional<InputStream> file = store.open(key);
            if (file.isPresent()) file.get().close();
            return file.isPresent();
        });
    }

    static void update(ClipStore store, String key, ClipStore.Update update) {
        at(store, key, () -> {
            store.update(key, update);
            return key;
        });
    }

    /** The same failure, with a sentence before it on what that means. */
    public static StoreException explained(String meaning, StoreException e) {
        return new StoreException(
                meaning + " " + e.getMessage(), null, null, e.uri().orElse(null), e.getCause());
    }

    static <T> T at(ClipStore store, String key, Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw Thread.currentThread().isInterrupted()
                    ? Tasks.interrupted(e)
                    : new StoreException(
                            "Cannot use " + store.uri(key) + ": " + Failures.reason(e), null, null, store.uri(key), e);
        }
    }
}
