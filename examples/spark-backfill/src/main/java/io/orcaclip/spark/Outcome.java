package io.orcaclip.spark;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a task ended.
 *
 * @param missing the time without audio
 * @param failure why its last attempt failed, if it did
 */
record Outcome(
        FeedDay day,
        long computed,
        long reused,
        Duration missing,
        @Nullable String failure) implements Serializable {
    long rows() {
        return computed + reused;
    }
}
