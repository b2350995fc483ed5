package io.orcaclip.hls;

import java.util.concurrent.CancellationException;

/** Turns an interrupt into the unchecked exception that this module documents, and keeps the thread's flag. */
final class Interrupts {
    private Interrupts() {}

    static CancellationException cancelled(Exception cause) {
        Thread.currentThread().interrupt();
        var cancelled = new CancellationException("Interrupted while reading the archive.");
        cancelled.initCause(cause);
        return cancelled;
    }
}
