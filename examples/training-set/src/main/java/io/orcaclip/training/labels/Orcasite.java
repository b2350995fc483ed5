package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages through the lists of Orcasound's GraphQL API. Warnings go to {@code list}. */
record Orcasite(ServiceClient client, LabelList list) {
    static final URI API = URI.create("https://live.orcasound.net/graphql");

    /** A list of the API. {@code pageSize} is the most that it sends. */
    private record Query(String name, String type, String fields, String timeField, List<String> sort, int pageSize) {
        String text() {
            return "query " + name + "($filter: " + type + "FilterInput, $sort: [" + type
                    + "SortInput], $limit: Int, $offset: Int) { " + name
                    + "(filter: $filter, sort: $sort, limit: $limit, offset: $offset) { count hasNextPage results { "
                    + fields + " } } }";
        }
    }

    List<JsonNode> detections(@Nullable Instant since, Instant until) throws IOException {
        return fetch(
                new Query("detections", "Detection", Report.FIELDS, "timestamp", List.of("TIMESTAMP"), 1000),
                since,
                until);
    }

    List<JsonNode> bouts(@Nullable Instant since, Instant until) throws IOException {
        return fetch(
                new Query("bouts", "Bout", Bouts.FIELDS, "startTime", List.of("START_TIME", "ID"), 250), since, until);
    }

    /**
     * All of a period, oldest first. Offsets shift as rows arrive, which the ascending order and the fixed end keep
     * small; a row that comes twice all the same is taken once.
     */
    private List<JsonNode> fetch(Query query, @Nullable Instant since, Instant until) throws IOException {
        Map<String, String> period = new HashMap<>(Map.of("lessThan", until.toString()));
        if (since != null) period.put("greaterThanOrEqual", since.toString());
        Map<String, JsonNode> byId = new LinkedHashMap<>();
        JsonNode page;
        int offset = 0;
        int pagesWithNothingNew = 0;
        do {
            page = page(query, period, offset);
            int before = byId.size();
            page.get("results").forEach(item -> byId.putIfAbsent(SavedJson.identity(item), item));
            // The server may cut a page short without saying so.
            offset += page.get("results").size();
            pagesWithNothingNew = byId.size() > before ? 0 : pagesWithNothingNew + 1;
            if (pagesWithNothingNew == 3) {
                throw client.failure("it promises more after the first " + byId.size() + " but sends no new ones");
            }
        } while (page.get("hasNextPage").asBoolean());
        if (page.path("count").asInt() > byId.size()) {
            list.warn("the API counts " + page.get("count") + " " + query.name + " but sent " + byId.size()
                    + ". Run the command again to pick up the rest.");
        }
        return new ArrayList<>(byId.values());
    }

    private JsonNode page(Query query, Map<String, String> period, int offset) throws IOException {
        Map<String, Object> variables = Map.of(
                "filter",
                Map.of(query.timeField, period),
                "sort",
                query.sort.stream()
                        .map(field -> Map.of("field", field, "order", "ASC"))
                        .toList(),
                "limit",
                query.pageSize,
                "offset",
                offset);
        JsonNode page = client.post(Map.of("query", query.text(), "variables", variables))
                .json()
                .path("data")
                .path(query.name);
        if (!page.path("results").isArray() || !page.path("hasNextPage").isBoolean()) {
            throw client.failure("its answer is not a page of " + query.name);
        }
        return page;
    }
}
