package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A set of times, in microseconds since the epoch, as half-open spans that do not touch. */
final class TimeSpans {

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

    /** Returns the microseconds that it holds. */
    long length() {
        return spans().stream().mapToLong(span -> span.end() - span.start()).sum();
    }

    boolean contains(long time) {
        return overlaps(new Span(time, time + 1));
    }

    /** Returns the parts of the time from {@code start} to {@code end} that this set lacks. */
    TimeSpans missingFrom(long start, long end) {
        var missing = new TimeSpans();
        missing.add(start, end);
        missing.removeAll(this);
        return missing;
    }

    List<Span> spans() {
        return ends.entrySet().stream()
                .map(span -> new Span(span.getKey(), span.getValue()))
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
