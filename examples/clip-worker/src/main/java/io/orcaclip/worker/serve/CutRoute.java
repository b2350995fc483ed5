package io.orcaclip.worker.serve;

import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.util.List;

/** {@code POST /api/clips}. */
final class CutRoute {
    private static final List<String> FIELDS = List.of("feedSlug", "start", "end", "text", "gaps");

    private final Clipper usual;
    private final Clipper filling;
    private final Catalogue catalogue;
    private final Slots slots;
    private final int maxBodyBytes;

    /** {@code filling} is like {@code usual}, but fills gaps with silence. */
    CutRoute(Clipper usual, Clipper filling, Catalogue catalogue, int maxCuts, int maxBodyBytes) {
        this.usual = usual;
        this.filling = filling;
        this.catalogue = catalogue;
        this.slots = new Slots(
                maxCuts, "the server is busy with other cuts (--max-cuts is " + maxCuts + "); try again in a moment");
        this.maxBodyBytes = maxBodyBytes;
    }

    void post(Exchange exchange) throws IOException {
        Fields fields = Fields.ofJson(exchange.body(maxBodyBytes), FIELDS);
        ClipRequest request = fields.request();
        Clipper clipper = fields.is("gaps", "silence") ? filling : usual;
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
