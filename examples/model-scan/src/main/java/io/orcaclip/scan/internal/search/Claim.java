package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipRequest;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one of the user's sources says of one sound. The sound is given by its time, as a file, as both, or as a vector.
 *
 * @param origin where it says so, for messages
 */
record Claim(
        String origin,
        Kind kind,
        List<String> labels,
        @Nullable ClipRequest sound,
        @Nullable Path wav,
        float @Nullable [] vector) {

    enum Kind {
        /** A row of a list, a file or a vector: nobody has reviewed it. */
        LISTED,
        ACCEPTED,
        REJECTED,
        UNSURE
    }

    boolean has(String label) {
        return labels.stream().anyMatch(label::equalsIgnoreCase);
    }
}
