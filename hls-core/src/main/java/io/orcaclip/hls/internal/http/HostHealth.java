package io.orcaclip.hls.internal.http;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one session has seen of one host: whether an outage is worth waiting out, and whether to try at all. Thread-safe. */
final class HostHealth {
    private static final Logger LOG = LoggerFactory.getLogger(HostHealth.class);

    /** A host that cannot be reached is left alone for this many times as long as the last attempt took. */
    private static final int REST_PER_ATTEMPT = 10;

    private final String origin;
    private boolean hasAnswered;
    private boolean waiting;
    private @Nullable HttpFailure unreachable;
    private long restUntilNanos;

    HostHealth(String origin) {
        this.origin = origin;
    }

    synchronized void answered() {
        if (waiting) {
            LOG.warn("{} answers again.", origin);
        }
        hasAnswered = true;
        waiting = false;
        unreachable = null;
    }

    /** Returns whether to wait for the host, which is only if its address has proved right. The log says so once. */
    synchronized boolean waitsOut(String problem, Duration longest) {
        if (hasAnswered && !waiting) {
            waiting = true;
            LOG.warn("{}: {}. Waiting up to {} s for it to come back.", origin, problem, longest.toSeconds());
        }
        return hasAnswered;
    }

    /** Notes that the waiting was in vain. Other requests then stop too. */
    synchronized void stayedAway() {
        hasAnswered = false;
        waiting = false;
    }

    /** Notes that a request has failed for good, because no connection could be made. */
    synchronized void unreachable(HttpFailure failure, long attemptBeganNanos, long nowNanos) {
        unreachable = failure;
        restUntilNanos = nowNanos + REST_PER_ATTEMPT * (nowNanos - attemptBeganNanos);
    }

    /**
     * Returns how many attempts a new request gets. While the host is known to be unreachable that is one, or it fails
     * at once, so that a thousand rows do not each wait.
     */
    synchronized int attempts(int usual, long nowNanos) throws HttpFailure {
        if (unreachable != null && nowNanos < restUntilNanos) {
            throw unreachable;
        }
        return unreachable == null ? usual : 1;
    }
}
