package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries that Orcasound's repair script made up. It gives them all one mean {@code EXTINF}, and dates that
 * are cut to whole seconds and end in Z. Those dates can be many seconds off, or seven hours.
 */
final class InventedDates {
    private InventedDates() {}

    /**
     * Returns the entries, with the invented ones marked.
     *
     * @param epoch the name of a node's folder; null for a lone playlist
     */
    static List<Entry> mark(List<Entry> entries, @Nullable Instant epoch) {
        List<Entry> marked = new ArrayList<>(entries);
        Boolean hasNodeDates = null;
        for (int from = 0, to = 1; from < entries.size(); from = to++) {
            if (!hasWholeSecondInZ(entries.get(from))) {
                continue;
            }
            while (to < entries.size()
                    && hasWholeSecondInZ(entries.get(to))
                    && entries.get(to).line().nanos()
                            == entries.get(from).line().nanos()) {
                to++;
            }
            hasNodeDates =
                    hasNodeDates != null ? hasNodeDates : entries.stream().anyMatch(InventedDates::hasNodeDate);
            Entry first = entries.get(from);
            boolean ofANode = epoch != null || first.line().fileName().matches("live\\d+\\.ts");
            if ((hasNodeDates && !first.line().discontinuity())
                    || (ofANode && strayFromDurations(entries.subList(from, to)))
                    || (epoch != null && beginTooEarly(entries, from, to, epoch))) {
                marked.subList(from, to)
                        .replaceAll(entry -> new Entry(entry.number(), entry.line(), Entry.Trust.INVENTED));
            }
        }
        return marked;
    }

    static boolean isWholeSecond(Instant date) {
        return date.get(ChronoField.NANO_OF_SECOND) == 0;
    }

    private static boolean hasWholeSecondInZ(Entry entry) {
        Instant date = entry.date();
        return date != null && isWholeSecond(date) && entry.line().dateEndsInZ();
    }

    /** A node writes milliseconds and an offset. Another form beside that was added later. */
    private static boolean hasNodeDate(Entry entry) {
        return entry.date() != null && !entry.line().dateEndsInZ();
    }

    /** Returns whether dates in whole seconds contradict the one fractional duration that their entries share. */
    private static boolean strayFromDurations(List<Entry> run) {
        Instant first = Objects.requireNonNull(run.get(0).date());
        long nanos = run.get(0).line().nanos();
        return nanos % Instants.SECOND != 0
                && IntStream.range(1, run.size())
                        .anyMatch(i -> Math.abs((double) sinceEpoch(run.get(i), first) - (double) nanos * i)
                                > Tolerance.SAME_START.nanos);
    }

    /** Returns whether dates are hours before their folder, or open it and leave the node no time to start. */
    private static boolean beginTooEarly(List<Entry> entries, int from, int to, Instant epoch) {
        long firstDate = sinceEpoch(entries.get(from), epoch);
        boolean nextDateAgrees = to < entries.size()
                && entries.get(to).date() != null
                && Math.abs(sinceEpoch(entries.get(to), epoch)
                                - sinceEpoch(entries.get(to - 1), epoch)
                                - entries.get(from).line().nanos())
                        <= Instants.MILLISECOND;
        return firstDate < -3600 * Instants.SECOND || (from == 0 && firstDate <= 0 && !nextDateAgrees);
    }

    private static long sinceEpoch(Entry entry, Instant epoch) {
        return Instants.nanosBetween(epoch, Objects.requireNonNull(entry.date()));
    }
}
