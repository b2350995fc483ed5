package io.orcaclip.training.internal.card;

import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The card's tables of samples and hours. */
record CountTables(List<KeptSample> all) {
    private static final int MOST_ROWS = 50;

    /** Those that have samples. */
    List<Split> splits() {
        return Arrays.stream(Split.values())
                .filter(split -> !KeptSample.in(split, all).isEmpty())
                .toList();
    }

    String bySplit() {
        List<List<String>> rows = new ArrayList<>();
        for (Split split : splits()) rows.add(cells(split.toString(), KeptSample.in(split, all)));
        rows.add(cells("all", all));
        return Markdown.table(List.of("Split", "Samples", "Hours"), rows);
    }

    /** A row for each value, the commonest first. A sample with several values counts under each. */
    String by(String heading, Function<KeptSample, List<String>> values) {
        Map<String, List<KeptSample>> groups = new TreeMap<>();
        for (KeptSample kept : all) {
            values.apply(kept)
                    .forEach(value -> groups.computeIfAbsent(value, absent -> new ArrayList<>())
                            .add(kept));
        }
        List<Split> splits = splits();
        List<String> header = new ArrayList<>(List.of(heading, "Samples", "Hours"));
        splits.forEach(split -> header.add("In " + split));
        List<List<String>> rows = new ArrayList<>();
        groups.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .limit(MOST_ROWS)
                .forEachOrdered(group -> {
                    List<String> row = cells(Markdown.plain(group.getKey()), group.getValue());
                    splits.forEach(split -> row.add(Integer.toString(
                            KeptSample.in(split, group.getValue()).size())));
                    rows.add(row);
                });
        int more = groups.size() - rows.size();
        return Markdown.table(header, rows) + (more > 0 ? "\n\n" + more + " rarer ones are in `index.csv`." : "");
    }

    private static List<String> cells(String name, List<KeptSample> samples) {
        String hours =
                String.format(Locale.ROOT, "%.3f", KeptSample.duration(samples).toMillis() / 3.6e6);
        return new ArrayList<>(List.of(name, Integer.toString(samples.size()), hours));
    }
}
