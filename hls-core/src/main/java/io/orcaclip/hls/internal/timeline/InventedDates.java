package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
     * @param epoch the name of a node's folder; null for a lone playlist, which may have no better dates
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
            boolean afterDiscontinuity = entries.get(from).line().discontinuity();
            if ((hasNodeDates && !afterDiscontinuity)
                    || (epoch != null && cannotBeRecorded(entries, from, to, epoch))) {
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

    /** Returns whether a run of whole-second dates leaves the node no time to start, or strays from its own durations. */
    private static boolean cannotBeRecorded(List<Entry> entries, int from, int to, Instant epoch) {
        Entry first = entries.get(from);
        long firstDate = sinceEpoch(first, epoch);
        long nanos = first.line().nanos();
        boolean nextDateAgrees = to < entries.size()
                && entries.get(to).date() != null
                && Math.abs(sinceEpoch(entries.get(to), epoch) - sinceEpoch(entries.get(to - 1), epoch) - nanos)
                        <= Instants.MILLISECOND;
        if (from == 0 && !nextDateAgrees && firstDate <= 0) {
            return true;
        }
        long lastDate = sinceEpoch(entries.get(to - 1), epoch);
        double strayed = Math.abs(lastDate - firstDate - (double) nanos * (to - 1 - from));
        return firstDate < -Instants.SECOND * 3600 || (nanos % Instants.SECOND != 0 && strayed > Tolerances.AGREEMENT);
    }

    private static long sinceEpoch(Entry entry, Instant epoch) {
        return Instants.nanosBetween(epoch, Objects.requireNonNull(entry.date()));
    }
}
