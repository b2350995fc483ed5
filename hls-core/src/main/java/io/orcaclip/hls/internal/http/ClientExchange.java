package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One request and its response through an embedder's own {@code HttpClient}. */
final class ClientExchange {
    /** The stream of a body ignores interrupts in Java 17, so it is read on a thread that can be left behind. */
    private static final ExecutorService READERS = Executors.newCachedThreadPool(Tasks.daemons("body"));

    private ClientExchange() {}

    static Response send(HttpClient client, URI uri, Map<String, String> headers, Watchdog watchdog)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri);
        headers.forEach(request::header);
        var response = await(client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream()), watchdog);
        return Response.of(
                response.statusCode(),
                response.headers(),
                response.body(),
                (into, offset, length) ->
                        await(READERS.submit(() -> response.body().read(into, offset, length)), watchdog));
    }

    private static <T> T await(Future<T> step, Watchdog watchdog) throws IOException {
        watchdog.guard(() -> step.cancel(true));
        try {
            return step.get();
        } catch (InterruptedException e) {
            step.cancel(true);
            throw Tasks.interrupted(e);
        } catch (CancellationException e) {
            throw new IOException("the request was cancelled", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof HttpConnectTimeoutException) {
                throw new ConnectException(e.getMessage());
            }
            throw e.getCause() instanceof IOException io
                    ? io
                    : new HttpFailure(String.valueOf(e.getCause()), "Check the address and where it redirects", e);
        }
    }
}
