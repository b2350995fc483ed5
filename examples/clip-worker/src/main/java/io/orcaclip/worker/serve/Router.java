package io.orcaclip.worker.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks where a request comes from, hands it to its route, and turns whatever that throws into JSON. */
record Router(
        Origins origins,
        ArchiveRoutes archive,
        ListRoute list,
        CutRoute cut,
        RemoveRoute remove,
        ContextRoute context,
        ReviewRoutes reviews,
        StepRoute steps,
        QualityRoute quality,
        ServedFolder clips,
        Page page)
        implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    /** Lock files, unfinished files and whatever else lies in the folder are not the store's to show. */
    private static final Pattern STORED = Pattern.compile("/clips/.+\\.(wav|json|jsonl)");

    @Override
    public void handle(HttpExchange http) throws IOException {
        var exchange = new Exchange(http);
        try {
            origins.check(exchange);
            route(exchange);
        } catch (IOException | RuntimeException e) {
            if (exchange.isAnswered()) {
                // Mostly a player that seeks or leaves. The JDK drops the connection, so no client takes a part for
                // all.
                LOG.debug("{} was cut short: {}", exchange, e.toString());
                throw e;
            }
            Refusal refusal = Refusal.of(e);
            if (refusal.status() == 500) {
                LOG.warn("{}: {}", exchange, refusal.getMessage());
                LOG.debug("Thrown here", e);
            }
            exchange.refuse(refusal);
        }
        LOG.debug("{} {}", exchange, http.getResponseCode());
        exchange.finish();
    }

    private void route(Exchange exchange) throws IOException {
        String path = exchange.path();
        switch (path) {
            case "/api/clips" -> exchange.allow("GET", "HEAD", "POST", "DELETE");
            case "/api/reviews" -> exchange.allow("GET", "HEAD", "POST");
            case "/api/steps", "/api/context" -> exchange.allow("POST");
            default -> exchange.allow("GET", "HEAD");
        }
        boolean post = exchange.method().equals("POST");
        if (path.equals("/api/clips")) {
            if (post) cut.post(exchange);
            else if (exchange.method().equals("DELETE")) remove.delete(exchange);
            else list.get(exchange);
        } else if (path.equals("/api/steps")) {
            steps.post(exchange);
        } else if (path.equals("/api/context")) {
            context.post(exchange);
        } else if (path.equals("/api/reviews")) {
            if (post) reviews.post(exchange);
            else reviews.get(exchange);
        } else if (path.equals("/api/quality")) {
            quality.get(exchange);
        } else if (path.equals("/api/feeds")) {
            archive.feeds(exchange);
        } else if (path.equals("/api/coverage")) {
            archive.coverage(exchange);
        } else if (path.startsWith("/api/") || path.equals("/api")) {
            throw new Refusal(
                    404,
                    "not_found",
                    "no such endpoint; there are /api/feeds, /api/coverage, /api/clips, /api/reviews, /api/steps, /api/context and /api/quality");
        } else if (path.startsWith(ContextRoute.PREFIX) && path.endsWith(".wav")) {
            context.get(exchange);
        } else if (STORED.matcher(path).matches()) {
            clips.send(exchange, path.substring("/clips/".length()));
        } else {
            page.send(exchange);
        }
    }
}
