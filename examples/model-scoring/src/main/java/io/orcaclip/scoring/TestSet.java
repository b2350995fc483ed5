package io.orcaclip.scoring;

import io.orcaclip.clip.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The labels of {@code test.tsv}.
 *
 * @param datasets for each dataset, the labels of each of its recordings
 */
record TestSet(Path folder, SortedMap<String, SortedMap<String, List<Interval>>> datasets) {
    private static final Table.Column DATASET = Table.Column.optional("dataset");
    /** The name of the only dataset of a table that names none. */
    private static final String UNNAMED = "test";

    static TestSet read(Path folder) {
        var set = new TestSet(folder, new TreeMap<>());
        if (!Files.isRegularFile(set.file())) {
            throw new IllegalArgumentException(
                    set.file() + " does not exist; --testSetDir names the folder that holds test.tsv and wav/");
        }
        Table table = Table.read(set.file(), Interval.RECORDING, Interval.START, Interval.DURATION, DATASET);
        for (Table.Row row : table.rows()) {
            List<Interval> labels = set.datasets
                    .computeIfAbsent(table.has(DATASET) ? datasetOf(row) : UNNAMED, name -> new TreeMap<>())
                    .computeIfAbsent(Interval.recordingOf(row), name -> new ArrayList<>());
            // A row with neither time lists a recording that holds no calls.
            if (!row.text(Interval.START).isEmpty()
                    || !row.text(Interval.DURATION).isEmpty()) {
                labels.add(Interval.of(row, 1));
            }
        }
        if (set.datasets.isEmpty()) {
            throw new IllegalArgumentException(set.file() + " has a header but no rows, so there is nothing to score");
        }
        return set;
    }

    private static String datasetOf(Table.Row row) {
        String name = Interval.composed(row.text(DATASET));
        if (name.isEmpty()) {
            throw row.error("dataset is empty; name one on every row, or remove the column");
        }
        if (name.equals(Score.OVERALL)) {
            throw row.error("the dataset name " + name + " is kept for the mean of all datasets; choose another");
        }
        return name;
    }

    Path file() {
        return folder.resolve("test.tsv");
    }

    Path audioFolder() {
        return folder.resolve("wav");
    }

    /** Where a recording is, whichever way its file's name stores accents. It may not exist. */
    Path audio(String recording) {
        Path file = audioFolder().resolve(recording);
        return Files.exists(file) ? file : audioFolder().resolve(Normalizer.normalize(recording, Normalizer.Form.NFD));
    }

    SortedSet<String> recordings() {
        var names = new TreeSet<String>();
        datasets.values().forEach(dataset -> names.addAll(dataset.keySet()));
        return names;
    }
}
