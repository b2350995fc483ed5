package io.orcaclip.clip.internal.batch;

import java.net.ConnectException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stops a batch from retrying every row when the archive cannot be reached. Only failures to connect count: an HTTP
 * error may concern one row alone. Thread-safe.
 */
public final class CircuitBreaker {
    /** After one clip the address is known to be right, so the network gets this many times as long to come back. */
    private static final int PATIENCE_AFTER_A_CLIP = 20;

    private final int concurrency;
    private int failuresInARow;
    private boolean hasCutAClip;

    public CircuitBreaker(int concurrency) {
        this.concurrency = concurrency;
    }

    /** Notes that the archive answered, with a clip or with an error. */
    public synchronized void answered(boolean withAClip) {
        failuresInARow = 0;
        hasCutAClip |= withAClip;
    }

    /** Notes a failed request. If the batch should now give up on the archive, returns the message for the rest. */
    public synchronized Optional<String> failed(Exception failure) {
        failuresInARow = couldNotConnect(failure) ? failuresInARow + 1 : 0;
        if (failuresInARow < concurrency * (hasCutAClip ? PATIENCE_AFTER_A_CLIP : 1)) return Optional.empty();
        return Optional.of("Not tried, after " + failuresInARow + " clips in a row could not reach the archive. Run the"
                + " batch again to resume. The last was " + failure.getMessage());
    }

    private static boolean couldNotConnect(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConnectException || couldNotConnect(failure.getCause()));
    }
}
