package io.orcaclip.worker.serve;

import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.util.List;

/** {@code POST /api/clips}. */
final class CutRoute {
    private static final List<String> FIELDS = List.of("feedSlug", "start", "end", "text", "gaps");

    private final Clipper failing;
    private final Clipper filling;
    private final GapPolicy usual;
    private final Catalogue catalogue;
    private final Slots slots;
    private final int maxBodyBytes;

    /** The clippers differ only in their gap policy. {@code usual} serves a request that names none. */
    CutRoute(Clipper failing, Clipper filling, GapPolicy usual, Catalogue catalogue, int maxCuts, int maxBodyBytes) {
        this.failing = failing;
        this.filling = filling;
        this.usual = usual;
        this.catalogue = catalogue;
        this.slots = new Slots(
                maxCuts, "the server is busy with other cuts (--max-cuts is " + maxCuts + "); try again in a moment");
        this.maxBodyBytes = maxBodyBytes;
    }

    void post(Exchange exchange) throws IOException {
        Fields fields = Fields.ofJson(exchange.body(maxBodyBytes), FIELDS);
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
        exchange.send(200, Exchange.JSON, catalogue.entry(key).json(false));
    }
}
