package io.orcaclip.clip.internal.decode;

import org.jspecify.annotations.Nullable;

/** ffmpeg itself failed, as opposed to a segment that it could not decode. */
public final class FfmpegFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    FfmpegFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
