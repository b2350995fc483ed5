package io.orcaclip.hls.internal.http;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The JVM's open connections that wait for another request. Each is closed after half a minute without one. */
final class IdleConnections {
    private static final long LONGEST_IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private record Idle(String origin, Connection connection, Future<?> expiry) {}

    private static final Deque<Idle> NEWEST_FIRST = new ArrayDeque<>();

    private IdleConnections() {}

    static synchronized @Nullable Connection take(String origin) {
        for (Iterator<Idle> all = NEWEST_FIRST.iterator(); all.hasNext(); ) {
            Idle idle = all.next();
            if (idle.origin.equals(origin)) {
                all.remove();
                idle.expiry.cancel(false);
                return idle.connection;
            }
        }
        return null;
    }

    static synchronized void add(String origin, Connection connection) {
        Future<?> expiry = Watchdog.schedule(() -> expire(connection), LONGEST_IDLE_NANOS);
        NEWEST_FIRST.addFirst(new Idle(origin, connection, expiry));
    }

    private static synchronized void expire(Connection connection) {
        if (NEWEST_FIRST.removeIf(idle -> idle.connection.equals(connection))) {
            connection.close();
        }
    }
}
