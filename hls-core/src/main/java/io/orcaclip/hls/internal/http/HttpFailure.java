package io.orcaclip.hls.internal.http;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A request has failed for good. The message is the reason alone, so that a caller can put it in a sentence. */
public final class HttpFailure extends IOException {
    private static final long serialVersionUID = 1;

    private final String remedy;

    HttpFailure(String reason, String remedy, @Nullable Throwable cause) {
        super(reason, cause);
        this.remedy = remedy;
    }

    public String remedy() {
        return remedy;
    }
}
