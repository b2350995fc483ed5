package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** ffmpeg could not be loaded or run, or it failed. A segment that cannot be decoded is a gap instead. */
public final class DecodeException extends ClipException {
    private static final long serialVersionUID = 1;

    DecodeException(String message, @Nullable ClipRequest request, @Nullable URI uri, @Nullable Throwable cause) {
        super(message, request, uri, cause);
    }
}
