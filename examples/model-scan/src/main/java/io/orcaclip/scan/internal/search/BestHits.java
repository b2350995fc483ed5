package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.scan.Event;
import io.orcaclip.scan.internal.search.Picker.Hit;
import io.orcaclip.scan.internal.store.Micros;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** Keeps so many of the best hits. A window that two rows share is kept once. */
final class BestHits {
    private final int most;
    private final NavigableSet<Hit> best;

    /** The hit with the least {@code cost} is the best. */
    BestHits(int most, ToDoubleFunction<Hit> cost) {
        this.most = most;
        this.best = new TreeSet<>(Comparator.comparingDouble(cost)
                .thenComparing(hit -> hit.feed().slug())
                .thenComparingLong(Hit::start)
                .thenComparing(Hit::label));
    }

    void add(Hit hit) {
        best.add(hit);
        if (best.size() > most) {
            best.pollLast();
        }
    }

    List<Event> events() {
        return best.stream().map(BestHits::event).toList();
    }

    private static Event event(Hit hit) {
        var sound =
                ClipRequest.feed(hit.feed()).from(Micros.instant(hit.start())).to(Micros.instant(hit.end()));
        // A model's 0.9 is stored as the nearest float, and must not come back as 0.8999999761581421.
        double confidence = Double.parseDouble(Float.toString((float) hit.score()));
        String label = hit.label().isEmpty() && hit.row() != null ? hit.row().label() : hit.label();
        return new Event(sound, label, confidence, Optional.ofNullable(hit.row()));
    }
}
