package io.orcaclip.hls.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;

/** The URIs that this module reads, and how playlists refer to them. */
public final class Uris {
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

    /** Returns a user's location in one spelling: an absolute file URI, or HTTP. */
    public static URI readable(URI uri) {
        if (isFile(uri)) {
            return Path.of(uri).toAbsolutePath().normalize().toUri();
        }
        if ("s3".equalsIgnoreCase(uri.getScheme()) && uri.getHost() != null) {
            return URI.create("https://" + uri.getHost() + ".s3.amazonaws.com" + uri.getRawPath());
        }
        if (!isHttp(uri)) {
            throw new IllegalArgumentException("Cannot read '" + uri + "'. Give a file, http, https or s3 URL.");
        }
        return uri;
    }

    /** As {@link #readable}, ending in a slash. */
    public static URI folder(URI uri) {
        if (uri.getRawQuery() != null || uri.getRawFragment() != null) {
            throw new IllegalArgumentException(
                    "'" + uri + "' has a query or a fragment. Give the address of the folder alone.");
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
