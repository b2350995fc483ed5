package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A limit was exceeded. The message names it, and the setting that raises it. */
public final class LimitException extends ClipException {
    private static final long serialVersionUID = 1;

    LimitException(String message, @Nullable ClipRequest request, @Nullable URI uri, @Nullable Throwable cause) {
        super(message, request, uri, cause);
    }
}
