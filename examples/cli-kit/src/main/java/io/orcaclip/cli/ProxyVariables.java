package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that {@code http_proxy}, {@code https_proxy}, {@code all_proxy} and {@code no_proxy} name, as curl and pip
 * read them. Java's own proxy properties come first, and loopback is never sent to a proxy.
 */
final class ProxyVariables extends ProxySelector {
    /** The scheme, the user, the password, the host and the port. A password may hold any character, an @ too. */
    private static final Pattern ADDRESS =
            Pattern.compile("(?:(\\w+)://)?(?:([^:]*)(?::(.*))?@)?([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?/?");

    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");
    private static final Pattern IPV4_BLOCK = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3})/([12]?\\d|3[0-2])");

    private final Map<String, String> environment;
    private final @Nullable ProxySelector javas;

    /** By {@code host:port}, for the proxies that have been chosen so far. */
    private final Map<String, PasswordAuthentication> logins = new ConcurrentHashMap<>();

    ProxyVariables(Map<String, String> environment, @Nullable ProxySelector javas) {
        this.environment = environment;
        this.javas = javas;
    }

    /** Makes the variables apply to this whole process, if any is set. */
    static void install() {
        if (System.getenv().keySet().stream()
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"))) {
            var variables = new ProxyVariables(System.getenv(), ProxySelector.getDefault());
            ProxySelector.setDefault(variables);
            Authenticator.setDefault(variables.authenticator());
        }
    }

    @Override
    public List<Proxy> select(URI uri) {
        List<Proxy> byProperties = javas == null ? List.of(Proxy.NO_PROXY) : javas.select(uri);
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        String name = variable(scheme + "_proxy").isEmpty() ? "all_proxy" : scheme + "_proxy";
        if (!byProperties.equals(List.of(Proxy.NO_PROXY))
                || !scheme.matches("https?")
                || variable(name).isEmpty()
                || isExempt(uri)) {
            return byProperties;
        }
        Matcher address = ADDRESS.matcher(variable(name));
        int port = !address.matches() ? 0 : address.group(5) == null ? 80 : Integer.parseInt(address.group(5));
        if (port < 1
                || port > 0xFFFF
                || !Objects.requireNonNullElse(address.group(1), "http").equalsIgnoreCase("http")) {
            // The value is not repeated, since it may hold a password.
            throw new IllegalArgumentException(name + " must be like http://proxy.example.org:3128, with user:password@"
                    + " before the host if need be. SOCKS and https:// proxies are not supported.");
        }
        if (address.group(2) != null) {
            logins.put(
                    address.group(4) + ":" + port,
                    new PasswordAuthentication(
                            decoded(address.group(2)), decoded(address.group(3)).toCharArray()));
        }
        return List.of(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(address.group(4), port)));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {}

    /** Gives a password only to the proxy that it was written with. */
    Authenticator authenticator() {
        return new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? logins.get(getRequestingHost() + ":" + getRequestingPort())
                        : null;
            }
        };
    }

    /** An entry of {@code no_proxy} is *, a domain with its subdomains and perhaps a port, or a block of addresses. */
    private boolean isExempt(URI uri) {
        String host = String.valueOf(uri.getHost()).toLowerCase(Locale.ROOT);
        int port = uri.getPort() >= 0 ? uri.getPort() : uri.getScheme().equalsIgnoreCase("https") ? 443 : 80;
        return LOOPBACK.matcher(host).matches()
                || Stream.of(variable("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                        .map(entry -> entry.replaceFirst("^\\*?\\.", "").replaceFirst(":" + port + "$", ""))
                        .anyMatch(entry ->
                                entry.equals("*") || ("." + host).endsWith("." + entry) || isInBlock(host, entry));
    }

    private static boolean isInBlock(String host, String entry) {
        Matcher block = IPV4_BLOCK.matcher(entry);
        return block.matches()
                && IPV4_BLOCK.matcher(host + "/32").matches()
                && (number(host) ^ number(block.group(1))) >> (32 - Integer.parseInt(block.group(2))) == 0;
    }

    private static long number(String address) {
        return Stream.of(address.split("\\.", -1)).mapToLong(Long::parseLong).reduce(0, (high, low) -> high << 8 | low);
    }

    /** The name in lower case wins, even if it is empty. */
    private String variable(String name) {
        return environment
                .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }

    private static String decoded(@Nullable String text) {
        return text == null
                ? ""
                : URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }
}
