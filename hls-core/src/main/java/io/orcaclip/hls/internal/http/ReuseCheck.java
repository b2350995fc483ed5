package io.orcaclip.hls.internal.http;

import java.io.IOException;
import java.net.SocketException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import javax.net.ssl.SSLException;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Finds out that a connection went bad while it was idle, which says nothing about the server. */
final class ReuseCheck extends HttpRequestExecutor {
    /** The request should go out on another connection, and this does not count as an attempt. */
    static final class WentBad extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final Set<HttpClientConnection> used =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    @Override
    public ClassicHttpResponse execute(
            ClassicHttpRequest request,
            HttpClientConnection connection,
            @Nullable HttpResponseInformationCallback interim,
            HttpContext context)
            throws IOException, HttpException {
        if (request.getMethod().equals("CONNECT") || used.add(connection)) {
            return super.execute(request, connection, interim, context);
        }
        try {
            // Bytes beyond the last reply would pass for the next one.
            if (!connection.isDataAvailable(Timeout.ONE_MILLISECOND)) {
                return super.execute(request, connection, interim, context);
            }
        } catch (NoHttpResponseException | SocketException | SSLException closedByTheServer) {
            // A server may close an idle connection at any time.
        }
        throw new WentBad();
    }
}
