package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.net.http.HttpClient;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/**
 * The JVM's two HTTP clients. JDK 17 cannot close a client, so they are shared, and their threads are daemons. Neither
 * follows redirects, since the next address may need the other.
 */
final class HttpClients {
    private HttpClients() {}

    static HttpClient forUri(URI uri) {
        return Uris.isHttps(uri) ? Secure.CLIENT : Plain.CLIENT;
    }

    private static final class Secure {
        static final HttpClient CLIENT =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }

    /** Has a TLS context that cannot be used: loading the real one, with every trusted certificate, takes longer than a clip. */
    private static final class Plain {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(new SSLContext(null, null, "none") {})
                .sslParameters(new SSLParameters())
                .build();
    }
}
