package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;

/** {@code GET /api/clips}. The answer is put together from each file's JSON as it was rendered when last changed. */
record ListRoute(Catalogue catalogue, ReviewStore reviews, Duration longestClip) {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final byte[] BETWEEN = ",\n".getBytes(UTF_8);

    void get(Exchange exchange) throws IOException {
        boolean brief = exchange.query("brief").either("brief", "true", "false").equals("true");
        reviews.catchUp();
        Catalogue.Contents contents = catalogue.scan();
        if (exchange.isUnchanged("\"" + contents.version() + "\"")) {
            return;
        }
        var parts = new ArrayList<byte[]>();
        parts.add("{\"clips\":[\n".getBytes(UTF_8));
        for (Entry entry : contents.clips()) {
            if (parts.size() > 1) {
                parts.add(BETWEEN);
            }
            parts.addAll(entry.json(brief));
        }
        ArrayNode skipped = MAPPER.createArrayNode();
        contents.skipped()
                .forEach((path, error) -> skipped.addObject().put("path", path).put("error", error));
        parts.add(
                ("\n],\"skipped\":" + skipped + ",\"max_clip_s\":" + longestClip.toSeconds() + "}\n").getBytes(UTF_8));
        exchange.send(200, Exchange.JSON, parts);
    }
}
