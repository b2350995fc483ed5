package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The archive refused, failed or timed out, retries included, or holds a playlist that cannot be used. */
public final class ArchiveException extends ClipException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message has the request, if there is one, before it. */
    public ArchiveException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(message, setting, request, uri, cause);
    }
}
