package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The archive refused, failed or timed out, retries included, or holds a playlist that cannot be used. */
public final class ArchiveException extends ClipException {
    private static final long serialVersionUID = 1;

    ArchiveException(String message, @Nullable ClipRequest request, @Nullable URI uri, @Nullable Throwable cause) {
        super(message, request, uri, cause);
    }
}
