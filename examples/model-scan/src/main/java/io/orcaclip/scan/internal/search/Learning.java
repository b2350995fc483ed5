package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.CLASS;
import static io.orcaclip.scan.internal.ScanSetting.LIKE;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.scan.internal.model.Vectors;
import io.orcaclip.scan.internal.search.LinearClassifier.Sample;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.ScanStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a ranking from examples. An example is a list of vectors: one for each window that holds it. */
record Learning(ScanStore store, Query query) {
    private static final Logger LOG = LoggerFactory.getLogger(Learning.class);

    /** The background is drawn from {@code hours}. */
    Ranking rank(List<FeedHour> hours) throws IOException {
        if (store.settings().dimensions() == 0) {
            throw new IllegalArgumentException("This scan has scores but no vectors, which " + LIKE + " needs. Use "
                    + CLASS + ", or scan with a model that gives an embedding.");
        }
        Examples examples = Examples.of(query.like.claims(), query.label);
        List<List<float[]>> positive;
        List<List<float[]>> negative;
        try (var fresh = new FreshVectors(store, query)) {
            positive = vectors(examples.positive(), fresh);
            negative = vectors(examples.negative(), fresh);
        }
        if (positive.isEmpty()) {
            throw new IllegalArgumentException("None of the examples has audio. Check their feeds, times and zone.");
        }
        List<String> labels = List.of(examples.label());
        if (positive.size() == 1 && negative.isEmpty()) {
            query.notes.accept("Ranked by similarity to one example.");
            return new Ranking.BySimilarity(labels, Vectors.unit(sum(positive.get(0))));
        }
        List<float[]> background = new StoredVectors(store).sample(hours, query.covered);
        query.notes.accept("Ranked by a classifier: " + positive.size() + " examples, against " + negative.size()
                + " that were rejected or have other labels and " + background.size() + " random windows.");
        float[] usual = sum(background);
        Vectors.scale(usual, 1f / Math.max(1, background.size()));
        var common = new CommonSound(positive, usual);
        List<List<float[]>> narrowed = positive.stream()
                .map(example -> isLong(example) ? common.windowsOf(example) : example)
                .toList();
        return new Ranking.ByClassifier(labels, fit(narrowed, negative, background));
    }

    private List<List<float[]>> vectors(List<Claim> claims, FreshVectors fresh) throws IOException {
        Map<ClipRequest, List<float[]>> stored = new StoredVectors(store)
                .of(claims.stream().map(Claim::sound).filter(Objects::nonNull).toList());
        List<List<float[]>> examples = new ArrayList<>();
        for (Claim claim : claims) {
            List<float[]> vectors = claim.vector() != null
                    ? List.of(checked(claim.vector()))
                    : claim.sound() == null ? List.of() : stored.getOrDefault(claim.sound(), List.of());
            vectors = vectors.isEmpty() ? fresh.of(claim) : vectors;
            if (vectors.isEmpty()) {
                LOG.warn("{} is left out, because the archive lacks its audio.", claim.origin());
            } else {
                examples.add(vectors);
            }
        }
        return examples;
    }

    private float[] checked(float[] vector) {
        int dimensions = store.settings().dimensions();
        if (vector.length != dimensions) {
            throw new IllegalArgumentException("The vector to search by has " + vector.length
                    + " numbers, and the scan's have " + dimensions + ".");
        }
        double length = Vectors.length(vector);
        if (length == 0 || !Double.isFinite(length)) {
            throw new IllegalArgumentException("The vector to search by is all zeros, or holds NaN or infinity.");
        }
        return Vectors.unit(vector);
    }

    /** Every example counts alike, however many windows it has. The background counts as much as the positive ones. */
    private static LinearClassifier fit(
            List<List<float[]>> positive, List<List<float[]>> negative, List<float[]> background) {
        List<Sample> samples = new ArrayList<>();
        positive.forEach(example -> add(samples, example, true, 1));
        negative.forEach(example -> add(samples, example, false, 1));
        add(samples, background, false, positive.size());
        return LinearClassifier.fit(samples);
    }

    private static void add(List<Sample> samples, List<float[]> vectors, boolean isPositive, double weight) {
        vectors.forEach(vector -> samples.add(new Sample(vector, isPositive, weight / vectors.size())));
    }

    /** Whether an example has more windows than fit over one place. */
    private boolean isLong(List<float[]> example) {
        var windowing = store.settings().windowing();
        return example.size() > 1 + windowing.length() / windowing.hop();
    }

    private float[] sum(List<float[]> vectors) {
        float[] sum = new float[store.settings().dimensions()];
        vectors.forEach(vector -> Vectors.add(sum, vector));
        return sum;
    }
}
