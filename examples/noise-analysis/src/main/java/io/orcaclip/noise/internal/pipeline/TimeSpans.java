package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A set of times, in microseconds since the epoch, as half-open spans that do not touch. */
final class TimeSpans {
    record Span(long start, long end) {
        Window window() {
            return new Window(EpochMicros.instant(start), EpochMicros.instant(end));
        }
    }

    private final TreeMap<Long, Long> ends = new TreeMap<>();

    /** Reads what {@link #toString()} wrote: ISO 8601 intervals with commas between. */
    static TimeSpans parse(String text) {
        var spans = new TimeSpans();
        for (String interval : text.split(",", -1)) {
            int slash = interval.indexOf('/');
            if (slash > 0) {
                spans.add(
                        EpochMicros.of(Instant.parse(interval.substring(0, slash))),
                        EpochMicros.of(Instant.parse(interval.substring(slash + 1))));
            }
        }
        return spans;
    }

    void add(long start, long end) {
        Map.Entry<Long, Long> touching = ends.floorEntry(end);
        while (touching != null && touching.getValue() >= start) {
            start = Math.min(start, touching.getKey());
            end = Math.max(end, touching.getValue());
            ends.remove(touching.getKey());
            touching = ends.floorEntry(end);
        }
        ends.put(start, end);
    }

    void remove(long start, long end) {
        Map.Entry<Long, Long> cut = ends.lowerEntry(end);
        while (cut != null && cut.getValue() > start) {
            ends.remove(cut.getKey());
            if (cut.getValue() > end) {
                ends.put(end, cut.getValue());
            }
            if (cut.getKey() < start) {
                ends.put(cut.getKey(), start);
            }
            cut = ends.lowerEntry(end);
        }
    }

    boolean isEmpty() {
        return ends.isEmpty();
    }

    boolean overlaps(Span span) {
        Map.Entry<Long, Long> last = ends.lowerEntry(span.end());
        return last != null && last.getValue() > span.start();
    }

    void addAll(TimeSpans others) {
        others.ends.forEach(this::add);
    }

    void removeAll(TimeSpans others) {
        others.ends.forEach(this::remove);
    }

    /** Returns the part of this set from {@code start} to {@code end}. */
    TimeSpans within(long start, long end) {
        var part = new TimeSpans();
        part.addAll(this);
        part.remove(Long.MIN_VALUE, start);
        part.remove(end, Long.MAX_VALUE);
        return part;
    }

    /** Returns the microseconds that it holds. */
    long length() {
        return ends.entrySet().stream()
                .mapToLong(span -> span.getValue() - span.getKey())
                .sum();
    }

    boolean contains(long time) {
        Map.Entry<Long, Long> before = ends.floorEntry(time);
        return before != null && time < before.getValue();
    }

    /** Returns the parts of the time from {@code start} to {@code end} that this set lacks. */
    List<Span> missingFrom(long start, long end) {
        var missing = new ArrayList<Span>();
        long at = start;
        for (var span : ends.headMap(end).entrySet()) {
            if (span.getKey() > at) {
                missing.add(new Span(at, span.getKey()));
            }
            at = Math.max(at, span.getValue());
        }
        if (at < end) {
            missing.add(new Span(at, end));
        }
        return missing;
    }

    List<Window> windows() {
        return ends.entrySet().stream()
                .map(span -> new Span(span.getKey(), span.getValue()).window())
                .toList();
    }

    /** Returns where the last span ends, or {@code otherwise} if there is none. */
    long endOr(long otherwise) {
        return ends.isEmpty() ? otherwise : ends.lastEntry().getValue();
    }

    @Override
    public String toString() {
        return ends.entrySet().stream()
                .map(span -> EpochMicros.instant(span.getKey()) + "/" + EpochMicros.instant(span.getValue()))
                .collect(Collectors.joining(","));
    }
}
