package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The built files of examples/clip-browser. They are looked for at each request, so a build needs no restart. */
record Page(ServedFolder files) {
    static final String HOW_TO_BUILD =
            "The page is not built; the endpoints under /api work without it. To get it, install"
                    + " Node.js 20.19 or later with npm, then run ./orcaclip serve in the source checkout, or build the wheel again.";

    private static final String INDEX = "index.html";

    /** The page's own routes, as src/shell/App.tsx has them. */
    private static final Pattern ROUTE = Pattern.compile("/|/cut/?|/review/?|/grid/?|/clip/[^/]+/?");

    /** {@code home} is a distribution or a checkout. */
    static Page under(Path home) {
        Path shipped = home.resolve("page");
        return new Page(
                new ServedFolder(Files.isDirectory(shipped) ? shipped : home.resolve("examples/clip-browser/dist")));
    }

    boolean isBuilt() {
        return files.find(INDEX).isPresent();
    }

    void send(Exchange exchange) throws IOException {
        if (!ROUTE.matcher(exchange.path()).matches()) {
            files.send(exchange, exchange.path().substring(1));
        } else if (isBuilt()) {
            files.send(exchange, INDEX);
        } else {
            exchange.send(200, "text/plain; charset=utf-8", List.of((HOW_TO_BUILD + "\n").getBytes(UTF_8)));
        }
    }
}
