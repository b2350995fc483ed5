package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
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

    /** Opens connections in the background, until so many more than one are idle. */
    static void openAhead(URI uri, int count) {
        if (count == 0) {
            return;
        }
        for (long open = countFor(Uris.origin(uri)); open <= count; open++) {
            Tasks.daemons("connect").newThread(() -> open(uri)).start();
        }
    }

    private static synchronized long countFor(String origin) {
        return NEWEST_FIRST.stream().filter(idle -> idle.origin.equals(origin)).count();
    }

    private static void open(URI uri) {
        var watchdog = new Watchdog(Duration.ofSeconds(5));
        try {
            Connection connection = Connection.open(uri, watchdog);
            watchdog.stop();
            add(Uris.origin(uri), connection);
        } catch (IOException e) {
            // The request that needs a connection opens its own, and reports any trouble.
            watchdog.stop();
        }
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
