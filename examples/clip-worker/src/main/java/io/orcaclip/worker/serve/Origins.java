package io.orcaclip.worker.serve;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. Any page open in the user's browser can send requests to a local port, and one whose own
 * name is made to resolve to 127.0.0.1 can read the answers; the Origin and Host headers give both away.
 */
final class Origins {
    /** Any port will do, since a tunnel or a container changes it. */
    private static final Pattern HOST = Pattern.compile("(\\[[^]]+]|[^:]+)(:\\d+)?");

    private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));

    Origins(List<String> otherNames) {
        otherNames.forEach(name -> names.add(withoutPort(name)));
    }

    void check(Exchange exchange) {
        String host = exchange.header("Host");
        String name = withoutPort(host);
        if (!names.contains(name) && !name.equals(literal(exchange.localAddress()))) {
            throw new Refusal(
                    403,
                    "forbidden",
                    "the host \"" + host + "\" is not this server's; use the URL that serve printed, or --allow-host");
        }
        String origin = exchange.header("Origin");
        if (!origin.isEmpty()
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Refusal(403, "forbidden", "pages from " + origin + " may not use this server; open its own page");
        }
        // An image or audio tag sends no Origin. A link from elsewhere may still open the page.
        if (exchange.header("Sec-Fetch-Site").endsWith("-site")
                && !exchange.header("Sec-Fetch-Dest").equals("document")) {
            throw new Refusal(403, "forbidden", "other sites may not embed this server's files; open its own page");
        }
    }

    /** An address as a URL has it. */
    static String literal(InetAddress address) {
        if (address instanceof Inet6Address) {
            return address.isLoopbackAddress() ? "[::1]" : "[" + address.getHostAddress() + "]";
        }
        return address.getHostAddress();
    }

    private static String withoutPort(String host) {
        Matcher parts = HOST.matcher(host);
        return (parts.matches() ? parts.group(1) : host).toLowerCase(Locale.ROOT);
    }
}
