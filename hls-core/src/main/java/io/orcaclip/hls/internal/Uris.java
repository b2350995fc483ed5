package io.orcaclip.hls.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;

/** The URIs that this module reads, and how playlists refer to them. */
public final class Uris {
    /** Where buckets are addressed by path. */
    public static final String GLOBAL_S3 = "https://s3.amazonaws.com/";

    private static final String LEGAL = "-._~:/?#@!$&'()*+,;=";

    private Uris() {}

    public static boolean isFile(URI uri) {
        return "file".equalsIgnoreCase(uri.getScheme());
    }

    public static boolean isHttp(URI uri) {
        return ("http".equalsIgnoreCase(uri.getScheme()) || isHttps(uri)) && uri.getHost() != null;
    }

    public static boolean isHttps(URI uri) {
        return "https".equalsIgnoreCase(uri.getScheme());
    }

    public static boolean hasDefaultPort(URI uri) {
        return port(uri) == (isHttps(uri) ? 443 : 80);
    }

    public static int port(URI uri) {
        return uri.getPort() >= 0 ? uri.getPort() : isHttps(uri) ? 443 : 80;
    }

    /** Returns the scheme, host and port, in one spelling. */
    public static String origin(URI uri) {
        return (uri.getScheme() + "://" + uri.getHost() + ":" + port(uri)).toLowerCase(Locale.ROOT);
    }

    /** Returns a user's location in one spelling: an absolute file URI, or HTTP. */
    public static URI readable(URI uri) {
        if (isFile(uri)) {
            return Path.of(uri).toAbsolutePath().normalize().toUri();
        }
        String bucket = "s3".equalsIgnoreCase(uri.getScheme())
                ? Objects.requireNonNullElse(uri.getHost(), Objects.requireNonNullElse(uri.getRawAuthority(), ""))
                : "";
        if (!bucket.isEmpty() && bucket.matches("\\w[\\w.-]*")) {
            // S3's certificate covers no bucket name with a dot, and a host name may have no underscore.
            boolean byPath = bucket.contains(".") || bucket.contains("_");
            return URI.create(
                    (byPath ? GLOBAL_S3 + bucket : "https://" + bucket + ".s3.amazonaws.com") + uri.getRawPath());
        }
        if (!isHttp(uri)) {
            throw new IllegalArgumentException(
                    "Cannot read '" + Secrets.hidden(uri.toString()) + "'. Give a file, http, https or s3 URL.");
        }
        return uri;
    }

    /** As {@link #readable}, ending in a slash. */
    public static URI folder(URI uri) {
        if (uri.getRawQuery() != null || uri.getRawFragment() != null) {
            throw new IllegalArgumentException("'" + Secrets.hidden(uri.toString())
                    + "' has a query or a fragment. Give the address of the folder alone.");
        }
        String text = readable(uri).toString();
        return URI.create(text.endsWith("/") ? text : text + "/");
    }

    /** Returns the URI of a key below a folder. Every character of the key but the slash is taken literally. */
    public static URI child(URI folder, String key) {
        return URI.create(folder + encode(key).replace("%2F", "/"));
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** Resolves a playlist's reference, quoting the characters, such as spaces, that writers forget to quote. */
    public static URI resolve(URI base, String reference) throws URISyntaxException {
        URI relative;
        try {
            relative = new URI(reference);
        } catch (URISyntaxException e) {
            relative = new URI(quoted(reference));
        }
        URI resolved = base.resolve(relative);
        // URI.resolve drops the empty authority of file:///, which other readers of a sidecar expect.
        boolean dropped =
                isFile(resolved) && !resolved.isOpaque() && !resolved.toString().startsWith("//", 5);
        return dropped ? new URI("file://" + resolved.getRawPath()) : resolved;
    }

    public static String fileName(URI uri) {
        String path = Objects.requireNonNullElse(uri.getRawPath(), "");
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static String quoted(String reference) {
        byte[] bytes = reference.getBytes(StandardCharsets.UTF_8);
        var out = new StringBuilder();
        for (int i = 0; i < bytes.length; i++) {
            int c = bytes[i];
            boolean escape = c == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2]);
            if (c > 0 && (escape || Character.isLetterOrDigit(c) || LEGAL.indexOf(c) >= 0)) {
                out.append((char) c);
            } else {
                out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(bytes[i]));
            }
        }
        return out.toString();
    }
}
