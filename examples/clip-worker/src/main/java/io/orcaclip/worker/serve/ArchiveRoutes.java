package io.orcaclip.worker.serve;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Coverage;
import io.orcaclip.worker.coverage.CoverageCommand;
import io.orcaclip.worker.coverage.FeedsCommand;
import java.io.IOException;
import java.time.Duration;

/** {@code GET /api/feeds} and {@code GET /api/coverage}: what the commands of those names print with --json. */
final class ArchiveRoutes {
    private static final int MAX_DAYS = 31;
    private static final int AT_ONCE = 4;

    private final Clipper clipper;
    private final Slots slots = new Slots(AT_ONCE, AT_ONCE + " coverage requests are under way; try again in a moment");

    ArchiveRoutes(Clipper clipper) {
        this.clipper = clipper;
    }

    void feeds(Exchange exchange) throws IOException {
        exchange.sendJson(200, FeedsCommand::describe);
    }

    void coverage(Exchange exchange) throws IOException {
        ClipRequest request = exchange.query("feedSlug", "start", "end").request();
        if (request.window().duration().compareTo(Duration.ofDays(MAX_DAYS)) > 0) {
            throw new Refusal(
                    400,
                    "limit",
                    "the period is over " + MAX_DAYS + " days; ask for it in parts, or run orcaclip coverage");
        }
        Coverage coverage = slots.run(() -> clipper.coverage(request));
        exchange.sendJson(200, json -> CoverageCommand.describe(request.feed().slug(), coverage, json));
    }
}
