package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.internal.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Objects;
import java.util.function.Supplier;

/** Says which file of a store could not be read or written. The API turns it into a {@code StoreException}. */
public final class FileFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    public final URI file;

    FileFailure(URI file, IOException cause) {
        super(file + ": " + cause.getMessage(), cause);
        this.file = file;
    }

    /** {@code problem} is the start of a sentence that goes on with the address of the file at fault. */
    public static <T> T reading(String problem, Supplier<T> work) {
        try {
            return work.get();
        } catch (FileFailure e) {
            throw inStore(problem, e);
        }
    }

    public static void writing(String problem, Runnable work) {
        try {
            work.run();
        } catch (FileFailure e) {
            throw inStore(problem, e);
        }
    }

    public static StoreException inStore(String problem, FileFailure e) {
        IOException cause = Objects.requireNonNull(e.getCause());
        return new StoreException(problem + " " + e.file + ": " + Failures.reason(cause), null, null, e.file, cause);
    }
}
