package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.SettingNames;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.TimeSource;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Aborts one exchange if the server is silent for a time-out, or takes twenty of them in all. A socket's own time-out
 * would not cover a server that sends one byte at a time. It also aborts on an interrupt, which wakes no socket.
 * Its clock is always the real one: a jump of a test's clock must not abort exchanges that are under way.
 */
final class Watchdog {
    private static final int TIMEOUTS_PER_EXCHANGE = 20;
    private static final long BETWEEN_CHECKS = 100 * Instants.MILLISECOND;
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(1, Tasks.daemons("timer"));

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(20, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private final Thread owner = Thread.currentThread();
    private final long timeoutNanos;
    private volatile long lastProgressNanos;
    private long deadlineNanos;
    private @Nullable Runnable abort;
    private @Nullable Future<?> nextCheck;
    private boolean expired;

    Watchdog(Duration timeout) {
        this.timeoutNanos = timeout.toNanos();
    }

    static Future<?> schedule(Runnable task, long delayNanos) {
        return TIMER.schedule(task, delayNanos, TimeUnit.NANOSECONDS);
    }

    /** Says how to abort the step that begins now. The first call starts the clock. */
    synchronized void guard(Runnable abort) {
        this.abort = abort;
        progress();
        if (expired) {
            abort.run();
        } else if (nextCheck == null) {
            deadlineNanos = lastProgressNanos + TIMEOUTS_PER_EXCHANGE * timeoutNanos;
            nextCheck = schedule(this::check, Math.min(BETWEEN_CHECKS, timeoutNanos));
        }
    }

    void progress() {
        lastProgressNanos = TimeSource.SYSTEM.elapsedNanos();
    }

    synchronized boolean hasExpired() {
        return expired;
    }

    /** After this, nothing is aborted any more. */
    synchronized void stop() {
        abort = null;
        if (nextCheck != null) {
            nextCheck.cancel(false);
        }
    }

    SocketTimeoutException timeout() {
        return new SocketTimeoutException("timed out after " + TimeUnit.NANOSECONDS.toMillis(timeoutNanos) / 1000.0
                + " s (see " + SettingNames.TIMEOUT + ")");
    }

    private synchronized void check() {
        if (abort == null) {
            return;
        }
        long now = TimeSource.SYSTEM.elapsedNanos();
        long left = Math.min(lastProgressNanos + timeoutNanos - now, deadlineNanos - now);
        if (left > 0 && !owner.isInterrupted()) {
            nextCheck = schedule(this::check, Math.min(BETWEEN_CHECKS, left));
        } else {
            expired = true;
            abort.run();
        }
    }
}
