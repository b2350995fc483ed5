package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Neither the feed table nor the archive knows the feed. */
public final class UnknownFeedException extends ClipException {
    private static final long serialVersionUID = 1;

    UnknownFeedException(String message, @Nullable ClipRequest request, @Nullable URI uri, @Nullable Throwable cause) {
        super(message, request, uri, cause);
    }
}
