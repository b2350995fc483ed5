package io.orcaclip.noise.internal.pipeline;

import static java.util.stream.Collectors.joining;

import io.orcaclip.hls.Archive;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.util.TreeMap;

/** An hour's final rows, by the archive or playlist that each was computed from. */
final class RowSources {
    private final TreeMap<String, TimeSpans> rows = new TreeMap<>();

    /** Names a source by a hash, so that a published root shows no private path or signed URL. */
    static String nameOf(Archive source) {
        return HourFileName.fingerprint(
                source.uri() + source.playlistStart().map(start -> " " + start).orElse(""));
    }

    /** Reads what {@link #toString()} wrote: {@code name=spans}, with semicolons between. */
    static RowSources parse(String text) {
        var origins = new RowSources();
        for (String entry : text.split(";", -1)) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                origins.rows.put(entry.substring(0, equals), TimeSpans.parse(entry.substring(equals + 1)));
            }
        }
        return origins;
    }

    /** Records that the rows from {@code start} to {@code end} now come from the source of that name. */
    void assign(String name, long start, long end) {
        remove(start, end);
        rows.computeIfAbsent(name, unused -> new TimeSpans()).add(start, end);
    }

    void remove(long start, long end) {
        rows.values().forEach(spans -> spans.remove(start, end));
        rows.values().removeIf(TimeSpans::isEmpty);
    }

    /** Returns the times of the rows, whatever their source. */
    TimeSpans times() {
        var times = new TimeSpans();
        rows.values().forEach(times::addAll);
        return times;
    }

    /** Returns whether any row of the span comes from another source than the one of that name. */
    boolean hasOther(String name, Span span) {
        return rows.entrySet().stream()
                .anyMatch(source ->
                        !source.getKey().equals(name) && source.getValue().overlaps(span));
    }

    @Override
    public String toString() {
        return rows.entrySet().stream()
                .map(source -> source.getKey() + "=" + source.getValue())
                .collect(joining(";"));
    }
}
