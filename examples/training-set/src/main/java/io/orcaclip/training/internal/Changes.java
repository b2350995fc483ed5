package io.orcaclip.training.internal;

import io.orcaclip.training.ExportReport;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.Split;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares a set with an earlier one. A sample that moves counts as removed from one split and added to another. */
final class Changes {
    private Changes() {}

    /** Returns the changes by split; none if there is no earlier set. */
    static Map<String, ExportReport.Change> between(EarlierSet before, List<KeptSample> now) {
        if (before.isEmpty()) return Map.of();
        Map<String, ExportReport.Change> changes = new LinkedHashMap<>();
        for (Split split : Split.values()) {
            int added = 0;
            int relabelled = 0;
            int reworded = 0;
            List<KeptSample> samples = KeptSample.in(split, now);
            for (KeptSample sample : samples) {
                Description was = before.find(sample.key())
                        .filter(earlier -> earlier.sample().split() == split)
                        .map(KeptSample::description)
                        .orElse(null);
                if (was == null) added++;
                else if (!was.hasTheLabelsOf(sample.description())) relabelled++;
                else if (!was.text().equals(sample.description().text())) reworded++;
            }
            int had = (int) before.samples().stream()
                    .filter(sample -> sample.split() == split)
                    .count();
            int removed = had - (samples.size() - added);
            if (had + added > 0)
                changes.put(split.toString(), new ExportReport.Change(added, removed, relabelled, reworded));
        }
        return Collections.unmodifiableMap(changes);
    }
}
