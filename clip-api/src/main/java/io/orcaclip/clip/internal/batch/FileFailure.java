package io.orcaclip.clip.internal.batch;

import java.io.IOException;
import java.util.concurrent.CancellationException;

/** Says which file of a store could not be read or written, and why. */
public final class FileFailure extends IOException {
    private static final long serialVersionUID = 1;

    private final String key;
    private final IOException reason;

    interface Work<T> {
        T run() throws IOException;
    }

    private FileFailure(String key, IOException reason) {
        super(key + ": " + reason.getMessage(), reason);
        this.key = key;
        this.reason = reason;
    }

    /** Does some work on a file. If that fails because of another file, the other file is named. */
    static <T> T in(String key, Work<T> work) throws FileFailure {
        try {
            return work.run();
        } catch (IOException e) {
            if (Thread.currentThread().isInterrupted()) throw new CancellationException("Interrupted at " + key);
            throw e instanceof FileFailure other ? other : new FileFailure(key, e);
        }
    }

    static void update(PairStore store, String key, PairStore.Change change) throws FileFailure {
        in(key, () -> {
            store.update(key, change);
            return key;
        });
    }

    public String key() {
        return key;
    }

    public IOException reason() {
        return reason;
    }
}
