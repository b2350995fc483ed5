package io.orcaclip.worker.serve;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.Review;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** {@code POST /api/steps}: changes several pairs at once, or none unless each is as the reviewer saw it. */
final class StepRoute {
    private static final List<String> STATE = List.of("verdict", "text", "label", "start", "end");
    private static final String EXAMPLE =
            "{\"key\": \"any\", \"changes\": [{\"id\": \"e570...\", \"text\": \"Calls\", \"before\": STATE, \"after\": STATE}]},"
                    + " in which a STATE has " + String.join(", ", STATE);

    /** All that a reviewer sees of a pair, and can change. */
    private record State(Review.Verdict verdict, String text, String label, Window window) {
        static State of(Pair pair) {
            Manifest.Row row = pair.row();
            return new State(
                    pair.verdict(),
                    row.text(),
                    row.label(),
                    row.request().orElseThrow().window());
        }

        static State of(JsonNode json) {
            Fields fields = Fields.of(json, STATE, EXAMPLE);
            // A review tidies texts as the store does.
            Review tidy =
                    Review.of("", fields.required("text"), fields.verdict()).withLabel(fields.text("label"));
            return new State(tidy.verdict(), tidy.text(), tidy.label().orElseThrow(), fields.window());
        }

        Review asReviewOf(Pair original) {
            State given = of(original);
            return new Review(
                    original.id(),
                    given.text,
                    verdict,
                    Optional.of(text),
                    Optional.of(label).filter(it -> !it.equals(given.label)),
                    Optional.of(window).filter(it -> !it.equals(given.window)));
        }
    }

    private final ReviewRoutes routes;
    /** A step can arrive twice, and its second copy even after it was undone. */
    private final Set<String> done = ConcurrentHashMap.newKeySet();

    StepRoute(ReviewRoutes routes) {
        this.routes = routes;
    }

    void post(Exchange exchange) throws IOException {
        JsonNode step = Fields.parse(exchange.body(routes.maxBodyBytes()), EXAMPLE);
        String key = step.path("key").asText();
        if (key.isEmpty() || key.length() > 64 || !step.path("changes").isArray()) {
            throw Refusal.badRequest(
                    "a step needs a key of up to 64 characters and a list of changes, as in " + EXAMPLE);
        }
        ReviewStore store = routes.store();
        List<Review> reviews = new ArrayList<>();
        Map<Review, List<State>> expected = new HashMap<>();
        for (JsonNode change : step.path("changes")) {
            Pair original = store.find(
                            change.path("id").asText(), change.path("text").asText())
                    .original();
            State before = State.of(change.path("before"));
            State after = State.of(change.path("after"));
            reviews.add(after.asReviewOf(original));
            // A server that has since been restarted may have stored the first copy.
            var states = step.path("resent").asBoolean() ? List.of(before, after) : List.of(before);
            if (expected.put(original.review(), states) != null)
                throw Refusal.badRequest("a step may change a pair only once");
        }
        List<Pair> pairs;
        try {
            pairs = store.save(
                    reviews,
                    now -> !done.contains(key)
                            && expected.getOrDefault(now.original().review(), List.of())
                                    .contains(State.of(now)));
            done.add(key);
        } catch (Refusal refusal) {
            if (!done.contains(key)) throw refusal;
            pairs = reviews.stream()
                    .map(review -> store.find(review.id(), review.text()))
                    .toList();
        }
        ReviewRoutes.send(exchange, routes.describe(pairs));
    }
}
