package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.scan.internal.model.Vectors;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.HourReader;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ScanStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Takes from a scan the vectors of some sounds, and a sample of the rest. All come scaled to length 1. */
record StoredVectors(ScanStore store) {
    /** A window holds a sound if it has this share of what the best window has. */
    private static final double NEARLY_ALL = 0.8;
    /** Of a longer sound, such as a bout of an hour, windows are taken at even steps. */
    static final int MOST_WINDOWS = 64;

    private static final int SAMPLE = 4000;
    private static final int FEWEST_FROM_AN_HOUR = 100;

    private record Overlap(FeedHour hour, int row, long length) {}

    /** Returns the vectors of the windows that hold each sound. A sound that was not scanned has none. */
    Map<ClipRequest, List<float[]>> of(Collection<ClipRequest> sounds) throws IOException {
        Map<FeedHour, long[]> starts = new HashMap<>();
        Map<FeedHour, Map<Integer, List<List<float[]>>>> wanted = new TreeMap<>();
        Map<ClipRequest, List<float[]>> vectors = new HashMap<>();
        for (ClipRequest sound : new HashSet<>(sounds)) {
            List<float[]> itsVectors = new ArrayList<>();
            vectors.put(sound, itsVectors);
            for (Overlap window : windowsOf(sound, starts)) {
                wanted.computeIfAbsent(window.hour, hour -> new HashMap<>())
                        .computeIfAbsent(window.row, row -> new ArrayList<>())
                        .add(itsVectors);
            }
        }
        for (var hour : wanted.entrySet()) {
            store.read(hour.getKey(), file -> {
                file.vectors(
                        hour.getValue()::containsKey,
                        (vector, row) -> hour.getValue()
                                .getOrDefault(row, List.of())
                                .forEach(list -> list.add(Vectors.unit(vector))));
                return file;
            });
        }
        return vectors;
    }

    private List<Overlap> windowsOf(ClipRequest sound, Map<FeedHour, long[]> known) throws IOException {
        long length = store.settings().windowing().length();
        long start = Micros.of(sound.start());
        long end = Micros.of(sound.end());
        List<Overlap> overlaps = new ArrayList<>();
        for (var hour = FeedHour.holding(sound.feed(), start - length); hour.start() < end; hour = hour.next()) {
            long[] starts = known.get(hour);
            if (starts == null) {
                starts = store.read(hour, HourReader::starts).orElse(new long[0]);
                known.put(hour, starts);
            }
            for (int row = firstFrom(starts, start - length); row < starts.length && starts[row] < end; row++) {
                overlaps.add(
                        new Overlap(hour, row, Math.min(end, starts[row] + length) - Math.max(start, starts[row])));
            }
        }
        long best = overlaps.stream().mapToLong(Overlap::length).max().orElse(0);
        if (2 * best < Math.min(length, end - start)) {
            return List.of();
        }
        return evenly(overlaps.stream()
                .filter(window -> window.length >= NEARLY_ALL * best)
                .toList());
    }

    /** Returns the index of the first start that is not before a time. */
    static int firstFrom(long[] starts, long time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : -found - 1;
    }

    static <T> List<T> evenly(List<T> windows) {
        int count = Math.min(MOST_WINDOWS, windows.size());
        return IntStream.range(0, count)
                .mapToObj(i -> windows.get((int) ((long) i * windows.size() / count)))
                .toList();
    }

    /** Draws some thousand windows that nobody has marked. The same scan always gives the same ones. */
    List<float[]> sample(List<FeedHour> hours, Stretches covered) throws IOException {
        long length = store.settings().windowing().length();
        var random = new Random(1);
        List<FeedHour> shuffled = new ArrayList<>(hours);
        Collections.shuffle(shuffled, random);
        int quota = Math.max(FEWEST_FROM_AN_HOUR, SAMPLE / Math.max(1, hours.size()));
        List<float[]> sample = new ArrayList<>();
        for (int i = 0; i < shuffled.size() && sample.size() < SAMPLE; i++) {
            FeedHour hour = shuffled.get(i);
            store.read(hour, file -> {
                long[] starts = file.starts();
                List<Integer> free = new ArrayList<>(IntStream.range(0, starts.length)
                        .filter(row -> !covered.overlaps(hour.feed(), starts[row], starts[row] + length))
                        .boxed()
                        .toList());
                Collections.shuffle(free, random);
                Set<Integer> drawn = Set.copyOf(free.subList(0, Math.min(quota, free.size())));
                file.vectors(drawn::contains, (vector, row) -> sample.add(Vectors.unit(vector)));
                return file;
            });
        }
        return sample;
    }
}
