package io.orcaclip.worker.serve;

import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.PairFolder;
import java.io.IOException;
import java.util.List;

/**
 * {@code POST /api/clips}. The two clippers differ only in their gap policy.
 *
 * @param usual the policy for a request that names none
 */
record CutRoute(
        Clipper failing,
        Clipper filling,
        GapPolicy usual,
        Catalogue catalogue,
        PairFolder folder,
        Slots slots,
        int maxBodyBytes) {
    private static final List<String> FIELDS = List.of("feedSlug", "start", "end", "text", "gaps");
    private static final String EXAMPLE =
            "{\"feedSlug\": \"orcasound_lab\", \"start\": \"2025-09-12T10:00:00Z\", \"end\": \"2025-09-12T10:00:30Z\"}";

    void post(Exchange exchange) throws IOException {
        Fields fields = Fields.ofJson(exchange.body(maxBodyBytes), FIELDS, EXAMPLE);
        ClipRequest request = fields.request();
        String gaps = fields.either("gaps", "fail", "silence");
        boolean fill = gaps.isEmpty() ? usual == GapPolicy.SILENCE : gaps.equals("silence");
        Clipper clipper = fill ? filling : failing;
        // This refuses a clip that is too long, even while the server is busy.
        String key = clipper.key(request);
        Manifest manifest = Manifest.of(List.of(Manifest.Row.of(request, fields.text("text"))));
        BatchReport.Row row = slots.run(() -> clipper.clipAll(manifest)).rows().get(0);
        if (row.failure().isPresent()) {
            throw row.failure().get();
        }
        // No manifest has this text, so nothing else could make its pair again.
        if (!row.input().text().isEmpty()) {
            folder.keep(row.clip().orElseThrow(), row.input().text());
        }
        exchange.send(200, Exchange.JSON, catalogue.entry(key).json(false));
    }
}
