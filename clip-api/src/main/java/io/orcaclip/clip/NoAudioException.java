package io.orcaclip.clip;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The window has no audio at all. The message names the nearest audio. */
public final class NoAudioException extends ClipException {
    private static final long serialVersionUID = 1;

    NoAudioException(String message, @Nullable ClipRequest request, @Nullable URI uri, @Nullable Throwable cause) {
        super(message, request, uri, cause);
    }
}
