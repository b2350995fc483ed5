package io.orcaclip.scan.internal.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Results for some windows of one hour, in memory, by the windows' starts. For one thread. */
public final class HourResults {
    private final NavigableMap<Long, float[]> scores = new TreeMap<>();
    private final NavigableMap<Long, float[]> vectors = new TreeMap<>();
    private final NavigableMap<Long, Unheard> unheard = new TreeMap<>();

    public void addHeard(long start, float[] windowScores, float[] vector) {
        scores.put(start, windowScores);
        vectors.put(start, vector);
    }

    public void addUnheard(long start, Unheard reason) {
        unheard.put(start, reason);
    }

    public boolean isEmpty() {
        return scores.isEmpty() && unheard.isEmpty();
    }

    /** Adds the windows of a stored file. Where both have a window, one that was heard wins. */
    void addFile(byte[] file, ScanSettings settings) throws IOException {
        var stored = new HourReader(new ByteArrayInputStream(file), settings);
        long[] starts = stored.starts();
        stored.scores(row -> true, (values, row) -> scores.putIfAbsent(starts[row], values.clone()));
        stored.vectors(row -> true, (values, row) -> vectors.putIfAbsent(starts[row], values.clone()));
        stored.unheard().forEach(unheard::putIfAbsent);
        scores.keySet().forEach(unheard::remove);
    }

    /** Returns the file. {@link HourReader} relies on this order of the arrays. */
    public byte[] toFile(ScanSettings settings) throws IOException {
        var file = new NpzWriter();
        file.times(HourReader.START, List.copyOf(scores.keySet()));
        file.times(HourReader.UNHEARD_START, List.copyOf(unheard.keySet()));
        file.words(
                HourReader.UNHEARD_REASON,
                unheard.values().stream().map(Unheard::code).toList());
        file.numbers(
                HourReader.SCORES,
                List.copyOf(scores.values()),
                settings.classes().size(),
                false);
        boolean asHalves = vectors.values().stream().allMatch(Halves::canHold);
        file.numbers(HourReader.EMBEDDING, List.copyOf(vectors.values()), settings.dimensions(), asHalves);
        return file.finish();
    }
}
