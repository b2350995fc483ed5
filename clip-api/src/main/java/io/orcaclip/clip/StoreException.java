package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The store could not be read or written. No partial file is left under a final name. */
public final class StoreException extends ClipException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message has the request, if there is one, before it. */
    public StoreException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(message, setting, request, uri, cause);
    }
}
