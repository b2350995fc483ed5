package io.orcaclip.hls.internal.http;

import java.net.URI;

/**
 * A server's whole answer.
 *
 * @param uri where it came from, after redirects
 * @param body inflated, and cut to the range that was asked for
 */
public record Reply(URI uri, int status, Headers headers, byte[] body) {}
