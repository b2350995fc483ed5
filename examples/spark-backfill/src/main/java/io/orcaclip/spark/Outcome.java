package io.orcaclip.spark;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a task ended.
 *
 * @param unchecked the reused rows whose audio's timestamps were never checked
 * @param missing the time without audio
 * @param failure why its last attempt failed, if it did
 */
record Outcome(
        FeedDay day,
        long computed,
        long reused,
        long unchecked,
        Duration missing,
        @Nullable String failure) implements Serializable {
    long rows() {
        return computed + reused;
    }
}
