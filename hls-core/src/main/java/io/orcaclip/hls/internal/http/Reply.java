package io.orcaclip.hls.internal.http;

import java.net.URI;
import java.net.http.HttpHeaders;

/**
 * A server's whole answer.
 *
 * @param uri where it came from, after redirects
 * @param body inflated, and cut to the range that was asked for
 */
public record Reply(URI uri, int status, HttpHeaders headers, byte[] body) {
    /** Returns a header's first value, or an empty string if it is absent. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }
}
