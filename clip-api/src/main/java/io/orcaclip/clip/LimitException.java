package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A limit was exceeded. The message names it, and the setting that raises it. */
public final class LimitException extends ClipException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message has the request, if there is one, before it. */
    public LimitException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(message, setting, request, uri, cause);
    }
}
