package io.orcaclip.hls.internal;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A playlist or an archive could not be used. The API of each module wraps this in an exception of its own. */
public final class ArchiveFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The kinds of {@code HlsException}, by the same names. */
    public enum Kind {
        MALFORMED,
        UNSUPPORTED,
        UNREADABLE,
        LIMIT,
        UNKNOWN_FEED
    }

    private final Kind kind;
    private final URI uri;

    public ArchiveFailure(Kind kind, URI uri, String message) {
        this(kind, uri, message, null);
    }

    public ArchiveFailure(Kind kind, URI uri, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.uri = uri;
    }

    public Kind kind() {
        return kind;
    }

    public URI uri() {
        return uri;
    }
}
