package io.orcaclip.cli;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Files, folders and URLs as users type and read them. */
public final class Locations {
    /** A scheme has two letters or more, so that {@code C:/audio} stays a path. */
    private static final Pattern URL = Pattern.compile("(?is)([a-z][a-z0-9+.-]+://|file:/).*");

    private Locations() {}

    /** Whether the text starts like a URL. Anything else is a path. */
    public static boolean isUrl(String text) {
        return URL.matcher(text).matches();
    }

    /** The URL that the text spells, or the {@code file:} URI of the path that it spells. */
    public static URI uri(String text) {
        if (!isUrl(text)) {
            return path(text).toAbsolutePath().normalize().toUri();
        }
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(
                    "'" + text.replaceFirst("//.*@", "//").replaceFirst("\\?.*", "") + "' is not a valid URL: "
                            + e.getReason()
                            + (text.contains("@")
                                    ? ". In a password, write other characters than letters and digits as %XX."
                                    : ""));
        }
    }

    /** The path that the text spells. Shells leave the {@code ~} of {@code --out=~/clips} alone, so it is read here. */
    public static Path path(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("a path is empty; write . for the current folder");
        }
        if (text.equals("~") || text.startsWith("~/")) {
            return Path.of(System.getProperty("user.home"), text.substring(1));
        }
        return Path.of(text);
    }

    /** What to print: a path for a file, so that a shell can use it, and otherwise the URI. */
    public static String show(URI uri) {
        return isFile(uri) ? Path.of(uri).toString() : uri.toString();
    }

    public static boolean isFile(URI uri) {
        return "file".equals(uri.getScheme());
    }
}
