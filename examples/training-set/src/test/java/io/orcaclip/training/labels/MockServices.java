package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** OrcaHello's list of detections and Orcasite's list of bouts, filtered and paged as their source code does it. */
final class MockServices implements AutoCloseable {
    private final ObjectMapper mapper = new ObjectMapper();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<JsonNode> rows = new ArrayList<>();
    volatile int requests;
    /** The request, counted from 1, that fails once with status 503. */
    volatile int failing;

    /** The rows must be in order of time. */
    MockServices(List<String> json) throws IOException {
        for (String row : json) rows.add(mapper.readTree(row));
        server.createContext("/api/detections", this::detections);
        server.createContext("/graphql", this::bouts);
        server.start();
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    private void detections(HttpExchange exchange) throws IOException {
        Map<String, String> query = new HashMap<>();
        for (String pair : exchange.getRequestURI().getQuery().split("&", -1)) {
            query.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        if (!query.entrySet()
                .containsAll(Map.of("Timeframe", "range", "SortBy", "timestamp", "SortOrder", "asc")
                        .entrySet())) {
            reply(exchange, 400, Map.of("detail", "Value cannot be null."));
            return;
        }
        var found = between(
                "timestamp",
                midnight(query.get("DateFrom")),
                midnight(query.get("DateTo")).plusNanos(1));
        int size = Math.min(50, Integer.parseInt(query.get("RecordsPerPage")));
        exchange.getResponseHeaders().add("totalAmountPages", Integer.toString((found.size() + size - 1) / size));
        reply(
                exchange,
                found.isEmpty() ? 204 : 200,
                found.stream()
                        .skip((Long.parseLong(query.get("Page")) - 1) * size)
                        .limit(size)
                        .toList());
    }

    private void bouts(HttpExchange exchange) throws IOException {
        JsonNode request = mapper.readTree(exchange.getRequestBody());
        JsonNode variables = request.get("variables");
        if (variables.get("limit").asInt() > 250
                || !request.get("query").asText().contains("$filter: BoutFilterInput, $sort: [BoutSortInput]")
                || !variables.get("sort").findValuesAsText("field").equals(List.of("START_TIME", "ID"))) {
            reply(exchange, 200, Map.of("errors", List.of(Map.of("message", "invalid argument"))));
            return;
        }
        JsonNode period = variables.at("/filter/startTime");
        var found = between(
                "startTime",
                Instant.parse(period.path("greaterThanOrEqual").asText("1970-01-01T00:00:00Z")),
                Instant.parse(period.get("lessThan").asText()));
        int offset = variables.get("offset").asInt();
        var page = found.stream()
                .skip(offset)
                .limit(variables.get("limit").asInt())
                .toList();
        var bouts = Map.of("count", found.size(), "hasNextPage", offset + page.size() < found.size(), "results", page);
        reply(exchange, 200, Map.of("data", Map.of("bouts", bouts)));
    }

    private List<JsonNode> between(String field, Instant from, Instant to) {
        return rows.stream()
                .filter(row -> !Instant.parse(row.get(field).asText()).isBefore(from)
                        && Instant.parse(row.get(field).asText()).isBefore(to))
                .toList();
    }

    private static Instant midnight(String day) {
        return LocalDate.parse(day, DateTimeFormatter.ofPattern("MM/dd/uuuu"))
                .atStartOfDay()
                .toInstant(ZoneOffset.UTC);
    }

    private synchronized void reply(HttpExchange exchange, int status, Object body) throws IOException {
        try (exchange) {
            requests = requests + 1;
            if (requests == failing || status == 204) {
                exchange.sendResponseHeaders(requests == failing ? 503 : 204, -1);
            } else {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write(mapper.writeValueAsBytes(body));
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
