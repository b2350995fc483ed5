package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response through an embedder's own {@code HttpClient}. It is also the
 * stream of the body, because the stream that Java 17 offers ignores interrupts.
 */
final class ClientExchange extends InputStream implements Flow.Subscriber<List<ByteBuffer>> {

    /** Some bytes, or with none the end of the body, or a failure. */
    private record Event(
            @Nullable List<ByteBuffer> buffers, @Nullable Throwable failure) {}

    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Watchdog watchdog;
    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean closed;
    private Iterator<ByteBuffer> buffers = Collections.emptyIterator();
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private boolean ended;

    private ClientExchange(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    static Response send(
            HttpClient client, URI uri, Map<String, String> headers, byte @Nullable [] upload, Watchdog watchdog)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri);
        headers.forEach(request::header);
        if (upload != null) {
            request.POST(HttpRequest.BodyPublishers.ofByteArray(upload));
        }
        var pending = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofPublisher());
        watchdog.guard(() -> pending.cancel(true));
        try {
            var response = pending.get();
            var body = new ClientExchange(watchdog);
            watchdog.guard(() -> body.onError(new SocketTimeoutException()));
            response.body().subscribe(body);
            var received = new Headers();
            response.headers().map().forEach((name, values) -> values.forEach(value -> received.add(name, value)));
            return new Response(response.statusCode(), received, body);
        } catch (InterruptedException e) {
            pending.cancel(true);
            throw Tasks.interrupted(e);
        } catch (CancellationException e) {
            throw new IOException("the request was cancelled", e);
        } catch (ExecutionException e) {
            throw asIoException(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static IOException asIoException(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof HttpConnectTimeoutException) {
            return new ConnectException(failure.getMessage());
        }
        return failure instanceof IOException io
                ? io
                : new HttpFailure(failure.toString(), "Check the address and where it redirects", failure);
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(into, offset, count);
        return count;
    }

    /** Waits until the buffer has bytes, and returns false at the end of the body. */
    private boolean fill() throws IOException {
        while (!buffer.hasRemaining() && !ended) {
            if (buffers.hasNext()) {
                buffer = buffers.next();
                continue;
            }
            Event event = nextEvent();
            if (event.failure != null) {
                throw asIoException(event.failure);
            }
            if (event.buffers == null) {
                ended = true;
            } else {
                buffers = event.buffers.iterator();
                watchdog.progress();
                Objects.requireNonNull(subscription).request(1);
            }
        }
        return buffer.hasRemaining();
    }

    private Event nextEvent() {
        try {
            return events.take();
        } catch (InterruptedException e) {
            throw Tasks.interrupted(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        Flow.Subscription open = subscription;
        if (open != null && !ended) {
            open.cancel();
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        this.subscription = subscription;
        if (closed) {
            subscription.cancel();
        } else {
            subscription.request(2);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> received) {
        events.add(new Event(received, null));
    }

    @Override
    public void onError(Throwable failure) {
        events.add(new Event(null, failure));
    }

    @Override
    public void onComplete() {
        events.add(new Event(null, null));
    }
}
