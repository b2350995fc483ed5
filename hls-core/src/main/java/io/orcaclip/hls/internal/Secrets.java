package io.orcaclip.hls.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps the passwords and signatures in URLs out of all that is written: messages, logs, sidecars and the cache. */
public final class Secrets {
    private static final Pattern LOGIN = Pattern.compile("(?<=://)[^/?#\\s]*@");

    /** A parameter of a query whose name is like those that S3, Google, Azure, CDNs and nginx sign with. */
    private static final Pattern SIGNATURE = Pattern.compile(
            "(?i)([?&;](?!continuation-)[\\w.-]*"
                    + "(?:sig|token|secret|credential|pass|auth|key|policy|hmac|hash|md5|hdnt|jwt|session)[\\w.-]*=)[^&#\\s\"']*[^&#\\s\"'.,:)]");

    private Secrets() {}

    /** Returns the text with each login left out, and {@code ***} for each signature. */
    public static String hidden(String text) {
        String plain = text.indexOf('@') < 0 ? text : LOGIN.matcher(text).replaceAll("");
        return plain.indexOf('?') < 0 ? plain : SIGNATURE.matcher(plain).replaceAll("$1***");
    }

    public static URI hidden(URI uri) {
        return uri.getRawUserInfo() == null && uri.getRawQuery() == null ? uri : URI.create(hidden(uri.toString()));
    }

    public static URI withoutLogin(URI uri) {
        return uri.getRawUserInfo() == null
                ? uri
                : URI.create(LOGIN.matcher(uri.toString()).replaceFirst(""));
    }

    /** Returns the {@code Authorization} for the {@code user:password@} of a URL, if it has one (RFC 7617). */
    public static Optional<String> basicLogin(URI uri) {
        return Optional.ofNullable(uri.getRawUserInfo())
                .map(login -> URLDecoder.decode(login.replace("+", "%2B"), UTF_8) + (login.contains(":") ? "" : ":"))
                .map(login -> "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }
}
