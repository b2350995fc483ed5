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
 * @param builder makes the clipper for a request that wants another clip's settings
 */
record CutRoute(
        Clipper failing,
        Clipper filling,
        GapPolicy usual,
        Clipper.Builder builder,
        ServedFolder clips,
        Catalogue catalogue,
        PairFolder folder,
        Slots slots,
        int maxBodyBytes) {
    private static final List<String> FIELDS = List.of("feedSlug", "start", "end", "text", "gaps", "like");
    private static final String EXAMPLE =
            "{\"feedSlug\": \"orcasound_lab\", \"start\": \"2025-09-12T10:00:00Z\", \"end\": \"2025-09-12T10:00:30Z\"}";

    void post(Exchange exchange) throws IOException {
        Fields fields = Fields.ofJson(exchange.body(maxBodyBytes), FIELDS, EXAMPLE);
        ClipRequest request = fields.request();
        String gaps = fields.either("gaps", "fail", "silence");
        boolean fill = gaps.isEmpty() ? usual == GapPolicy.SILENCE : gaps.equals("silence");
        var row = Manifest.Row.of(request, fields.text("text"));
        // This refuses a clip that is too long, even while the server is busy.
        String key = failing.key(request);
        if (fields.text("like").isEmpty()) {
            cut(fill ? filling : failing, row);
        } else {
            StoredClip model = StoredClip.at(fields.text("like"), clips);
            try (Clipper alike = builder.copy()
                    .settingsOf(model.metadata())
                    .onGap(fill ? GapPolicy.SILENCE : GapPolicy.FAIL)
                    .build()) {
                key = slots.run(() -> model.cutAlike(alike, request)).key();
                cut(alike, row);
            }
        }
        exchange.send(200, Exchange.JSON, catalogue.entry(key).json(false));
    }

    private void cut(Clipper clipper, Manifest.Row input) {
        BatchReport.Row row = slots.run(() -> clipper.clipAll(Manifest.of(List.of(input))))
                .rows()
                .get(0);
        if (row.failure().isPresent()) {
            throw row.failure().get();
        }
        // No manifest has this text, so nothing else could make its pair again.
        if (!input.text().isEmpty()) {
            folder.keep(row.clip().orElseThrow(), input.text());
        }
    }
}
