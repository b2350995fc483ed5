package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.FileFailure;
import io.orcaclip.clip.internal.batch.PairStore;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Optional;

/** Lends a store to {@code internal.batch}, and turns its failures into {@link StoreException}s. */
record PairStorage(ClipStore store) implements PairStore {
    interface Query<T> {
        T get() throws FileFailure;
    }

    interface Action {
        void run() throws FileFailure;
    }

    @Override
    public URI uri(String key) {
        return store.uri(key);
    }

    @Override
    public Optional<InputStream> open(String key) throws IOException {
        return store.open(key);
    }

    @Override
    public void update(String key, Change change) throws IOException {
        store.update(key, change::apply);
    }

    <T> T call(String problem, Query<T> query) {
        try {
            return query.get();
        } catch (FileFailure e) {
            throw exception(problem, e);
        }
    }

    void run(String problem, Action action) {
        try {
            action.run();
        } catch (FileFailure e) {
            throw exception(problem, e);
        }
    }

    /** {@code problem} is the start of a sentence that goes on with the file's address. */
    StoreException exception(String problem, FileFailure failure) {
        URI file = uri(failure.key());
        return new StoreException(
                problem + " " + file + ": " + Failures.reason(failure.reason()), null, file, failure.reason());
    }
}
