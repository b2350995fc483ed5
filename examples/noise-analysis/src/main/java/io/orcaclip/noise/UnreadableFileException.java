package io.orcaclip.noise;

import org.jspecify.annotations.Nullable;

/** A file in a noise archive is damaged, of a newer format, or not what its folder should hold. */
public final class UnreadableFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes the file's path or URL, and what is wrong with it. */
    public UnreadableFileException(String file, @Nullable String problem, @Nullable Throwable cause) {
        super("cannot use " + file + ": " + problem, cause);
    }
}
