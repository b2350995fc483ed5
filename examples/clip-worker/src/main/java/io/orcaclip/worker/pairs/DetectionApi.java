package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Pages through the detections of Orcasound's API. */
record DetectionApi(GraphQl api) {
    private static final int PAGE_SIZE = 1000;
    private static final String QUERY =
            "query detections($filter: DetectionFilterInput, $sort: [DetectionSortInput], $limit: Int, $offset: Int) {"
                    + " detections(filter: $filter, sort: $sort, limit: $limit, offset: $offset) {"
                    + " count hasNextPage results { " + Detection.FIELDS + " } } }";

    /**
     * Every detection in a period, oldest first. Offsets shift as reports arrive, which the ascending order and the
     * fixed end keep small; a row that comes twice all the same is taken once.
     */
    List<Detection> fetch(@Nullable Instant since, Instant until) throws IOException, InterruptedException {
        Map<String, String> period = new HashMap<>(Map.of("lessThan", until.toString()));
        if (since != null) period.put("greaterThanOrEqual", since.toString());
        Map<String, Detection> byId = new LinkedHashMap<>();
        JsonNode page;
        int offset = 0;
        int pagesWithNothingNew = 0;
        do {
            page = page(period, offset);
            int before = byId.size();
            for (JsonNode item : page.get("results")) {
                var detection = new Detection(item);
                byId.putIfAbsent(detection.id().isEmpty() ? item.toString() : detection.id(), detection);
            }
            // The server may cut a page short without saying so.
            offset += page.get("results").size();
            pagesWithNothingNew = byId.size() > before ? 0 : pagesWithNothingNew + 1;
            if (pagesWithNothingNew == 3) {
                throw api.failure(
                        "it promises more detections after the first " + byId.size() + " but sends no new ones");
            }
        } while (page.get("hasNextPage").asBoolean());
        if (page.path("count").asInt() > byId.size()) {
            LoggerFactory.getLogger(DetectionApi.class)
                    .warn(
                            "The API counts {} detections but sent {}. Run the command again to pick up the rest.",
                            page.get("count"),
                            byId.size());
        }
        return new ArrayList<>(byId.values());
    }

    private JsonNode page(Map<String, String> period, int offset) throws IOException, InterruptedException {
        Map<String, Object> variables = Map.of(
                "filter",
                Map.of("timestamp", period),
                "sort",
                List.of(Map.of("field", "TIMESTAMP", "order", "ASC")),
                "limit",
                PAGE_SIZE,
                "offset",
                offset);
        JsonNode page = api.query(QUERY, variables).path("detections");
        if (!page.path("results").isArray() || !page.path("hasNextPage").isBoolean()) {
            throw api.failure("its answer is not a page of detections");
        }
        return page;
    }
}
