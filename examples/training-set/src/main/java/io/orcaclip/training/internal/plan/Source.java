package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import java.util.List;

/** The rows that a set is made from. Only those of a batch folder can have been reviewed. */
public record Source(List<Entry> entries, boolean isBatchFolder) {
    /** A row, after any correction. */
    public record Entry(Manifest.Row row, Verdict verdict, boolean corrected) {}

    public static Source of(Manifest manifest) {
        return new Source(
                manifest.rows().stream()
                        .map(row -> new Entry(row, Verdict.UNREVIEWED, false))
                        .toList(),
                false);
    }

    public long count(Verdict verdict) {
        return entries.stream().filter(entry -> entry.verdict() == verdict).count();
    }
}
