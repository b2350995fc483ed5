package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.Limits;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.security.InvalidAlgorithmParameterException;
import java.security.cert.CertificateException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which failures are tried again, how often, and after what pause. Archives and JSON APIs share these rules. */
final class RetryRules {
    private static final Logger LOG = LoggerFactory.getLogger(RetryRules.class);
    private static final int MOST_TIMEOUTS = 3;
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 5_000;
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(2);

    interface Attempt {
        Reply send() throws IOException;
    }

    /** What one attempt gave: a reply, or the cause of there being none. */
    private record Outcome(@Nullable Reply reply, @Nullable IOException cause, String problem) {
        HttpFailure asFailure(int attempts) {
            String reason = attempts == 1 ? problem : problem + ", " + attempts + " attempts";
            return new HttpFailure(reason, "Check the address and the network, or try again later", cause, reply);
        }
    }

    private final Map<String, HostHealth> hosts = new ConcurrentHashMap<>();
    private final TimeSource time;

    RetryRules(TimeSource time) {
        this.time = time;
    }

    /** Returns the first reply that is not worth another attempt, whatever its status. */
    Reply sendUntilAnswered(URI uri, Limits limits, Attempt request) throws HttpFailure {
        HostHealth host = host(uri);
        long began = time.elapsedNanos();
        int attempts = host.attempts(limits.attempts(), began);
        int timeouts = 0;
        for (int attempt = 1; ; attempt++) {
            long attemptBegan = time.elapsedNanos();
            Outcome last = tryOnce(uri, request);
            if (last.reply != null && !isTemporary(last.reply.status())) {
                return last.reply;
            }
            timeouts += hasCause(last.cause, SocketTimeoutException.class) ? 1 : 0;
            if ((attempt >= attempts || timeouts >= MOST_TIMEOUTS)
                    && !waitsOut(host, last, began, limits.maxOutage())) {
                HttpFailure failure = last.asFailure(attempt);
                if (last.cause instanceof ConnectException) {
                    host.unreachable(failure, attemptBegan, time.elapsedNanos());
                }
                throw failure;
            }
            long pauseMillis = growingPause(attempt)
                    + (last.reply == null ? 0 : retryAfter(last.reply).toMillis());
            LOG.debug("{}: {}; trying again in {} ms", Secrets.hidden(uri), last.problem, pauseMillis);
            time.sleep(pauseMillis * Instants.MILLISECOND);
        }
    }

    /** Makes one attempt, whose failure says nothing about the host to other requests. */
    Reply sendOnce(URI uri, Attempt request) throws HttpFailure {
        Outcome only = tryOnce(uri, request);
        if (only.reply == null || isTemporary(only.reply.status())) {
            throw only.asFailure(1);
        }
        return only.reply;
    }

    private Outcome tryOnce(URI uri, Attempt request) throws HttpFailure {
        try {
            Reply reply = request.send();
            if (!isTemporary(reply.status())) {
                host(uri).answered();
            }
            return new Outcome(reply, null, "HTTP " + reply.status());
        } catch (IOException e) {
            throwUnlessTemporary(e);
            return new Outcome(null, e, describe(e, uri));
        }
    }

    /** A 500 is as a rule about one file, and is not waited out. */
    private boolean waitsOut(HostHealth host, Outcome last, long beganNanos, Duration longest) {
        if (longest.isZero() || (last.reply != null && last.reply.status() == 500)) {
            return false;
        }
        if (time.elapsedNanos() - beganNanos >= longest.toNanos()) {
            host.stayedAway();
        }
        return host.waitsOut(last.problem, longest);
    }

    private HostHealth host(URI uri) {
        return hosts.computeIfAbsent(Uris.origin(uri), HostHealth::new);
    }

    private static boolean isTemporary(int status) {
        return status == 408 || status == 429 || status >= 500;
    }

    private static void throwUnlessTemporary(IOException failure) throws HttpFailure {
        if (Thread.currentThread().isInterrupted()) {
            throw Tasks.interrupted(failure);
        }
        if (failure instanceof HttpFailure permanent) {
            throw permanent;
        }
        // The second is how Java reports a trust store that is empty or absent.
        if (hasCause(failure, CertificateException.class)
                || hasCause(failure, InvalidAlgorithmParameterException.class)) {
            throw new HttpFailure(
                    String.valueOf(failure.getMessage()),
                    "Check the address, where it redirects, and Java's trust store",
                    failure);
        }
    }

    private static String describe(IOException failure, URI uri) {
        if (failure instanceof SocketTimeoutException) {
            return String.valueOf(failure.getMessage());
        }
        if (hasCause(failure, UnknownHostException.class) || hasCause(failure, UnresolvedAddressException.class)) {
            return "the host " + uri.getHost() + " was not found";
        }
        return failure instanceof ConnectException
                ? "cannot connect"
                : "the connection broke (" + failure.getMessage() + ")";
    }

    /** Doubles with each attempt. The random part keeps many threads from all coming back at once. */
    private static long growingPause(int attempt) {
        long longest = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(attempt - 1, 20));
        return ThreadLocalRandom.current().nextLong(longest / 2, longest + 1);
    }

    /** Reads Retry-After, as seconds or as a date (RFC 9110, 10.2.3). */
    private Duration retryAfter(Reply reply) throws HttpFailure {
        String value = reply.header("retry-after");
        Duration wait;
        try {
            wait = value.matches("\\d{1,15}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(time.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeException absentOrMalformed) {
            return Duration.ZERO;
        }
        if (wait.compareTo(LONGEST_RETRY_AFTER) > 0) {
            throw new HttpFailure(
                    "HTTP " + reply.status() + ", and the server asks to try again in " + wait.toSeconds() + " s",
                    "Try again then",
                    null);
        }
        return wait.isNegative() ? Duration.ZERO : wait;
    }

    private static boolean hasCause(@Nullable Throwable failure, Class<? extends Throwable> type) {
        return failure != null && (type.isInstance(failure) || hasCause(failure.getCause(), type));
    }
}
