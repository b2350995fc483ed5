package io.orcaclip.hls;

import io.orcaclip.hls.internal.Secrets;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    private final @Nullable String setting;

    /** Makes a failure of the playlist, segment or listing at a URI, which no setting would mend. */
    public HlsException(Kind kind, URI uri, String message) {
        this(kind, uri, message, null, null);
    }

    /** Makes a failure, with what {@link #setting} is to return. */
    public HlsException(Kind kind, URI uri, String message, @Nullable String setting, @Nullable Throwable cause) {
        super(Secrets.hidden(message), cause);
        this.kind = kind;
        this.uri = Secrets.hidden(uri);
        this.setting = setting;
    }

    /** Returns what went wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns the setting that the message suggests to change, by its words there, such as {@code Limits.withTimeout}. */
    public Optional<String> setting() {
        return Optional.ofNullable(setting);
    }

    /** Returns the playlist, segment or listing at fault. */
    public URI uri() {
        return uri;
    }
}
