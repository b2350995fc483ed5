package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Pages through OrcaHello's detections. */
final class OrcaHelloApi {
    static final URI API = URI.create("https://aifororcasdetections.azurewebsites.net/api/detections");

    private static final int PAGE_SIZE = 50;
    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("MM'%2F'dd'%2F'uuuu", Locale.ROOT).withZone(ZoneOffset.UTC);

    private OrcaHelloApi() {}

    /**
     * At least the rows whose stored time is in a period, oldest first. It asks for all hydrophones, because old rows
     * have no id to filter by.
     */
    static List<JsonNode> fetch(ServiceClient client, Instant from, Instant to) throws IOException {
        // Each date means that day's midnight.
        String query = "RecordsPerPage=" + PAGE_SIZE + "&SortBy=timestamp&SortOrder=asc&Timeframe=range&DateFrom="
                + DAY.format(from) + "&DateTo=" + DAY.format(to.plus(Duration.ofDays(1))) + "&HydrophoneId=all&Page=";
        Map<String, JsonNode> byId = new LinkedHashMap<>();
        int pages = 1;
        for (int page = 1; page <= pages; page++) {
            ServiceClient.Answer answer = client.get(query + page);
            if (answer.json().isMissingNode() && page == 1) break;
            if (!answer.json().isArray()) throw client.failure("its page " + page + " is not a list of detections");
            int before = byId.size();
            answer.json().forEach(item -> byId.putIfAbsent(SavedJson.identity(item), item));
            String total = answer.reply().header("totalAmountPages").orElse("");
            if (!total.matches("\\d{1,9}")) throw client.failure("its answer lacks the header totalAmountPages");
            pages = Integer.parseInt(total);
            // A row that arrives meanwhile can push a repeat onto the last page.
            if (byId.size() == before && page < pages) {
                throw client.failure("it promises " + pages + " pages, but page " + page + " has no new rows");
            }
        }
        return new ArrayList<>(byId.values());
    }
}
