package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Secrets;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request has failed for good. The message is the reason alone, so that a caller can put it in a sentence. */
public final class HttpFailure extends IOException {
    private static final long serialVersionUID = 1;

    private final String remedy;
    private final transient @Nullable Reply lastReply;

    HttpFailure(String reason, String remedy, @Nullable Throwable cause) {
        this(reason, remedy, cause, null);
    }

    HttpFailure(String reason, String remedy, @Nullable Throwable cause, @Nullable Reply lastReply) {
        super(Secrets.hidden(reason), cause);
        this.remedy = remedy;
        this.lastReply = lastReply;
    }

    /** Returns the last attempt's reply, if the attempts ran out on a status such as 503. */
    public Optional<Reply> lastReply() {
        return Optional.ofNullable(lastReply);
    }

    public String remedy() {
        return remedy;
    }
}
