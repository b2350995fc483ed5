package io.orcaclip.hls;

import io.orcaclip.hls.internal.ArchiveFailure;
import java.net.URI;
import java.util.function.Supplier;

/** A playlist or an archive could not be used. The message names the cause and the remedy. */
public final class HlsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong. Later releases may add kinds. */
    public enum Kind {
        /** A playlist or a listing breaks its format. */
        MALFORMED,
        /** The input is valid, but needs something that this library does not do, such as decryption. */
        UNSUPPORTED,
        /** A file or a server refused, failed or timed out, retries included. */
        UNREADABLE,
        /** The input exceeds one of the {@link Limits}. */
        LIMIT,
        /** Neither the feed table nor the archive knows the feed. */
        UNKNOWN_FEED
    }

    private final Kind kind;
    private final URI uri;

    private HlsException(ArchiveFailure failure) {
        super(failure.getMessage(), failure.getCause());
        this.kind = Kind.valueOf(failure.kind().name());
        this.uri = failure.uri();
        setStackTrace(failure.getStackTrace());
    }

    /** Runs internal code for the API, and turns its failure into this exception. */
    static <T> T from(Supplier<T> work) {
        try {
            return work.get();
        } catch (ArchiveFailure failure) {
            throw new HlsException(failure);
        }
    }

    /** Returns what went wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns the playlist, segment or listing at fault. */
    public URI uri() {
        return uri;
    }
}
