package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Uris;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * Cookies, each returned to the very host that set it. Thread-safe.
 *
 * <p>Java's {@code CookieManager} would share them between the hosts of a domain, and would send those that have a
 * {@code Max-Age} in a syntax that servers no longer read.
 */
final class CookieJar {
    private static final int MOST_COOKIES = 100;
    private static final int LONGEST_COOKIE = 4096;

    /** The pair is {@code name=value}, exactly as the server wrote it. */
    private record Cookie(String host, String pair, String path, HttpCookie attributes) {
        boolean replaces(Cookie other) {
            return host.equalsIgnoreCase(other.host)
                    && path.equals(other.path)
                    && attributes.getName().equals(other.attributes.getName());
        }

        /** RFC 6265, 5.1.4 and 5.4. */
        boolean belongsTo(URI uri) {
            return host.equalsIgnoreCase(uri.getHost())
                    && (uri.getRawPath() + "/").startsWith(path.endsWith("/") ? path : path + "/")
                    && (Uris.isHttps(uri) || !attributes.getSecure())
                    && !attributes.hasExpired();
        }
    }

    private final List<Cookie> oldestFirst = new ArrayList<>();

    void receive(URI from, HttpHeaders headers) {
        for (String header : headers.allValues("set-cookie")) {
            String pair = header.split(";", -1)[0].strip();
            int equals = pair.indexOf('=');
            if (equals < 1 || pair.length() > LONGEST_COOKIE || !pair.chars().allMatch(c -> c >= ' ' && c < 0x7F)) {
                continue;
            }
            try {
                // The parser would split a value at its commas, so it is given the name and the attributes alone.
                int semicolon = header.indexOf(';');
                String withoutValue =
                        pair.substring(0, equals + 1) + (semicolon < 0 ? "" : header.substring(semicolon));
                HttpCookie attributes = HttpCookie.parse(withoutValue).get(0);
                add(new Cookie(
                        from.getHost(), pair, Objects.requireNonNullElse(attributes.getPath(), "/"), attributes));
            } catch (IllegalArgumentException malformed) {
                // A browser would ignore it too.
            }
        }
    }

    /** Returns the value for a request's {@code Cookie} header, which is empty if there are none. */
    synchronized String headerFor(URI uri) {
        var pairs = new StringJoiner("; ");
        for (Cookie cookie : oldestFirst) {
            if (cookie.belongsTo(uri)) {
                pairs.add(cookie.pair);
            }
        }
        return pairs.toString();
    }

    private synchronized void add(Cookie cookie) {
        oldestFirst.removeIf(cookie::replaces);
        oldestFirst.add(cookie);
        if (oldestFirst.size() > MOST_COOKIES) {
            oldestFirst.remove(0);
        }
    }
}
