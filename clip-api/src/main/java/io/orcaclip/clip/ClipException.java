package io.orcaclip.clip;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Secrets;
import java.net.URI;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a request could not be served. The message names the feed, the window, the cause and the remedy. */
public abstract class ClipException extends RuntimeException {
    private static final long serialVersionUID = 1;

    // As plain values, so that the exception can travel between JVMs.
    private final @Nullable String feed;
    private final @Nullable Instant start;
    private final @Nullable Instant end;
    private final @Nullable URI uri;
    private final @Nullable Setting setting;

    ClipException(
            String message,
            @Nullable Setting setting,
            @Nullable ClipRequest request,
            @Nullable URI uri,
            @Nullable Throwable cause) {
        super(Secrets.hidden(request == null ? message : request + ": " + message), cause);
        this.feed = request == null ? null : request.feed().slug();
        this.start = request == null ? null : request.start();
        this.end = request == null || request.isLive() ? null : request.end();
        this.uri = uri == null ? null : Secrets.hidden(uri);
        this.setting = setting;
    }

    /** Returns the feed that was asked for. */
    public Optional<Feed> feed() {
        return Optional.ofNullable(feed).map(Feed::named);
    }

    /** Returns the window that was asked for. A live stream has none. */
    public Optional<Window> window() {
        return start == null || end == null ? Optional.empty() : Optional.of(new Window(start, end));
    }

    /** Returns the setting that the message suggests to change, so that a program can name its own option for it. */
    public Optional<Setting> setting() {
        return Optional.ofNullable(setting);
    }

    /** Returns the playlist, segment or file at fault. */
    public Optional<URI> uri() {
        return Optional.ofNullable(uri);
    }
}
