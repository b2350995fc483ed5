package io.orcaclip.clip.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;

/** Says which file of a store could not be read or written. The API turns it into a {@code StoreException}. */
public final class FileFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    public final URI file;

    FileFailure(URI file, IOException cause) {
        super(file + ": " + cause.getMessage(), cause);
        this.file = file;
    }
}
