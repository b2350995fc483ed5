package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Neither the feed table nor the archive knows the feed. */
public final class UnknownFeedException extends ClipException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message has the request, if there is one, before it. */
    public UnknownFeedException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(message, setting, request, uri, cause);
    }
}
