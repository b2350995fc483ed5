package io.orcaclip.noise.internal.recording;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * When a file's header, log or name says that it starts.
 *
 * @param source which of those says it, for messages
 * @param clock what the recorder's clock showed
 * @param utc null if the source gives no zone
 */
record StatedStart(
        String source, LocalDateTime clock, @Nullable Instant utc, Trust trust) {
    /** What may overrule a source. */
    enum Trust {
        /** Editors write it too, on saving, so a name beats it. */
        BELOW_NAME,
        /** A recorder's clock can be set to the wrong zone, so {@code --tz} beats its zone. */
        BELOW_USERS_ZONE,
        /** It is UTC by definition, or the user asked for its zone to be read. */
        FULL
    }

    static StatedStart of(String source, LocalDateTime clock, @Nullable ZoneOffset offset, Trust trust) {
        return new StatedStart(source, clock, offset == null ? null : clock.toInstant(offset), trust);
    }

    @Override
    public String toString() {
        return String.valueOf(utc == null ? clock : utc);
    }
}
