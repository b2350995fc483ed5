package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.ArchiveFailure;
import io.orcaclip.hls.internal.FilePart;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One GET, with its time-outs and retries. */
final class HttpGet {
    private static final Logger LOG = LoggerFactory.getLogger(HttpGet.class);
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MOST_REDIRECTS = 8;
    private static final long KEPT_UNMEASURED = 2 << 20;
    private static final int MOST_TIMEOUTS = 3;
    private static final int TIMEOUTS_PER_BODY = 20;
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 5_000;
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(2);

    private final URI uri;
    private final FilePart resource;
    private final SizeLimit size;
    private final ReadLimits limits;

    HttpGet(FilePart resource, SizeLimit size, ReadLimits limits) {
        this.uri = resource.uri();
        this.resource = resource;
        this.size = size;
        this.limits = limits;
    }

    /** Returns the body, or nothing for a 404 or a 410. */
    Optional<Fetcher.Body> send() {
        try {
            return sendUntilAnswered();
        } catch (InterruptedException e) {
            throw Tasks.interrupted(e);
        }
    }

    private Optional<Fetcher.Body> sendUntilAnswered() throws InterruptedException {
        int timeouts = 0;
        for (int attempt = 1; ; attempt++) {
            String problem;
            Throwable cause = null;
            Duration pause = backoff(attempt);
            try {
                HttpResponse<byte[]> response = sendAndFollow();
                int status = response.statusCode();
                if (status < 500 && status != 408 && status != 429) {
                    return answer(response);
                }
                problem = "HTTP " + status;
                pause = pause.plus(retryAfter(response));
            } catch (TimeoutException e) {
                timeouts++;
                problem = "timed out after " + limits.timeout().toMillis() / 1000.0 + " s (see Limits.withTimeout)";
            } catch (ExecutionException e) {
                cause = Objects.requireNonNullElse(e.getCause(), e);
                problem = passingProblem(cause);
            }
            if (attempt >= limits.attempts() || timeouts >= MOST_TIMEOUTS) {
                String tries = attempt == 1 ? "" : ", " + attempt + " attempts";
                throw failure(problem + tries + ". Check the address and the network, or try again later", cause);
            }
            LOG.debug("{}: {}; trying again in {} ms", uri, problem, pause.toMillis());
            Thread.sleep(pause.toMillis());
        }
    }

    private HttpResponse<byte[]> sendAndFollow() throws InterruptedException, TimeoutException, ExecutionException {
        HttpResponse<byte[]> response = sendOnce(uri);
        for (int hops = 0; REDIRECTS.contains(response.statusCode()); hops++) {
            if (hops == MOST_REDIRECTS) {
                throw failure("it redirects without end. Check the address", null);
            }
            response = sendOnce(redirectTarget(response));
        }
        return response;
    }

    /** A redirect may not leave HTTP, nor go from https to http. */
    private URI redirectTarget(HttpResponse<?> response) {
        String location = response.headers().firstValue("Location").orElse("");
        try {
            URI target = Uris.resolve(response.uri(), location);
            if (!location.isEmpty() && Uris.isHttp(target) && (Uris.isHttps(target) || !Uris.isHttps(response.uri()))) {
                return target;
            }
        } catch (URISyntaxException e) {
            LOG.debug("{} redirects to something that is no URI", uri, e);
        }
        throw failure(
                "HTTP " + response.statusCode() + " redirects to '" + location
                        + "', which is refused. Check the address, and a bucket's region",
                null);
    }

    /** A large body of unknown size is measured first, so that one over the limit is refused in any heap. */
    private HttpResponse<byte[]> sendOnce(URI target)
            throws InterruptedException, TimeoutException, ExecutionException {
        var body = new BoundedBody(resource, size, KEPT_UNMEASURED);
        HttpResponse<byte[]> response = exchange(target, body);
        return body.countedSize().isEmpty()
                ? response
                : exchange(target, new BoundedBody(resource, size, Long.MAX_VALUE));
    }

    private HttpResponse<byte[]> exchange(URI target, BoundedBody body)
            throws InterruptedException, TimeoutException, ExecutionException {
        var request = HttpRequest.newBuilder(target).header("User-Agent", "orcaclip");
        resource.range()
                .ifPresent(r -> request.header("Range", "bytes=" + r.offset() + "-" + (r.offset() + r.length() - 1)));

        long timeout = limits.timeout().toNanos();
        long deadline = System.nanoTime() + TIMEOUTS_PER_BODY * timeout;
        CompletableFuture<HttpResponse<byte[]>> exchange =
                HttpClients.forUri(target).sendAsync(request.build(), body);
        try {
            while (true) {
                long now = System.nanoTime();
                long left = Math.min(body.lastProgressNanos() + timeout - now, deadline - now);
                if (left <= 0 && !exchange.isDone()) {
                    throw new TimeoutException();
                }
                try {
                    return exchange.get(left, TimeUnit.NANOSECONDS);
                } catch (TimeoutException e) {
                    // Bytes may have come meanwhile: the next round tells.
                }
            }
        } finally {
            exchange.cancel(true);
            body.throwIfTooLarge();
        }
    }

    private Optional<Fetcher.Body> answer(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        return switch (status) {
            case 200, 206 -> Optional.of(new Fetcher.Body(response.uri(), response.body()));
            case 204, 416 -> Optional.of(new Fetcher.Body(response.uri(), new byte[0]));
            case 404, 410 -> Optional.empty();
            case 401, 403 ->
                throw failure(
                        "access denied (HTTP " + status + "). The archive must allow anonymous reading and listing",
                        null);
            default -> throw failure("HTTP " + status + ". Check the address", null);
        };
    }

    /** Describes a failure that another attempt may cure, and throws for any other. */
    private String passingProblem(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause.getCause() instanceof UnresolvedAddressException) {
            return "the host " + uri.getHost() + " was not found";
        }
        boolean untrusted =
                cause instanceof SSLHandshakeException && cause.getCause() instanceof GeneralSecurityException;
        if (untrusted || !(cause instanceof IOException)) {
            throw failure(cause.getMessage() + ". Check the address and where it redirects", cause);
        }
        return cause instanceof ConnectException
                ? "cannot connect"
                : "the connection broke (" + cause.getMessage() + ")";
    }

    private static Duration backoff(int attempt) {
        long most = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(attempt - 1, 20));
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
    }

    /** Reads Retry-After, as seconds or as a date (RFC 9110, 10.2.3). */
    private Duration retryAfter(HttpResponse<?> response) {
        String value = response.headers().firstValue("Retry-After").orElse("0").strip();
        Duration wait;
        try {
            wait = value.matches("\\d{1,15}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeException e) {
            return Duration.ZERO;
        }
        if (wait.compareTo(LONGEST_RETRY_AFTER) > 0) {
            throw failure(
                    "HTTP " + response.statusCode() + ". The server asks to try again in " + wait.toSeconds() + " s",
                    null);
        }
        return wait.isNegative() ? Duration.ZERO : wait;
    }

    private ArchiveFailure failure(String problem, @Nullable Throwable cause) {
        return new ArchiveFailure(
                ArchiveFailure.Kind.UNREADABLE, uri, "Cannot read " + uri + ": " + problem + ".", cause);
    }
}
