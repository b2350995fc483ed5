package io.orcaclip.training.internal.source;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A list, or a folder that a batch wrote. Only the rows of a folder can have been reviewed.
 *
 * @param name stands in the column {@code origin}
 * @param otherTimes when something was marked that is not among the entries, such as a clip without a text
 * @param cutWith null for a list
 */
public record Source(
        String name,
        List<Entry> entries,
        List<Window> otherTimes,
        @Nullable CutSettings cutWith) {
    /**
     * A row and what a person made of it.
     *
     * @param row after any correction
     * @param original the row before that; null if nobody has corrected it
     */
    public record Entry(Manifest.Row row, Verdict verdict, Manifest.@Nullable Row original) {}

    public static Source of(String name, Manifest manifest) {
        List<Entry> entries = manifest.rows().stream()
                .map(row -> new Entry(row, Verdict.UNREVIEWED, null))
                .toList();
        return new Source(name, entries, List.of(), null);
    }

    public Source named(String newName) {
        return new Source(newName, entries, otherTimes, cutWith);
    }

    public boolean isBatchFolder() {
        return cutWith != null;
    }

    /** Returns what a row marks, even if it cannot be read: all from its first readable time to its last. */
    public static Optional<Window> timeOf(Manifest.Row row) {
        List<Instant> times = row.times();
        if (times.isEmpty()) return Optional.empty();
        return Optional.of(
                new Window(Collections.min(times), Collections.max(times).plusNanos(1)));
    }
}
