package io.orcaclip.worker.serve;

import io.orcaclip.clip.Pair;
import io.orcaclip.clip.Review.Verdict;
import java.io.IOException;
import java.util.List;

/** {@code DELETE /api/clips}: removes a clip and its pairs, unless that would lose a review. */
record RemoveRoute(ReviewStore store, ServedFolder clips) {
    void delete(Exchange exchange) throws IOException {
        StoredClip clip = StoredClip.at(exchange.query("url").required("url"), clips);
        String id = clip.metadata().id();
        store.catchUp();
        List<Pair> pairs = store.folder().pairs().stream()
                .filter(pair -> pair.id().equals(id) || pair.original().id().equals(id))
                .toList();
        boolean reviewed = pairs.stream().anyMatch(pair -> pair.isCorrected() || pair.verdict() != Verdict.UNREVIEWED);
        if (reviewed
                || !pairs.stream()
                        .allMatch(pair -> store.folder().remove(id, pair.row().text()))) {
            throw new Refusal(409, "reviewed", "a review needs this clip; clear its verdict and corrections first");
        }
        StoredClip.delete(clip.sidecar(), clip.wav());
        exchange.sendJson(200, json -> json.writeNumberField("pairs", pairs.size()));
    }
}
