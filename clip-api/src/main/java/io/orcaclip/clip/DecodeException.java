package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** ffmpeg could not be loaded or run, or it failed. A segment that cannot be decoded is a gap instead. */
public final class DecodeException extends ClipException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message has the request, if there is one, before it. */
    public DecodeException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(message, setting, request, uri, cause);
    }
}
