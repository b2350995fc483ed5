package io.orcaclip.hls.internal.timeline;

import static io.orcaclip.hls.internal.timeline.TimedSegment.NODE_SEGMENT;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each entry of one stream its start: by its date, by the sum of the durations, or by its file number. Times are
 * nanoseconds after the stream's origin, which is when number 0 starts unless dates say otherwise.
 */
final class PlaylistTimes {

    /** After lost capture, a node writes segments far shorter than this until its numbers have caught up. */
    private static final long CATCHING_UP = Instants.SECOND / 2;

    final List<Entry> entries;
    final Instant origin;
    final boolean node;

    /** The usual length of a segment, which stands in for those that are not known. */
    final long usualLength;

    final long[] durations;
    final Timing[] timings;

    /** Where the playlist puts each entry. */
    final long[] listedStarts;

    /** Where each entry probably is: the same, unless a node's file numbers show that the playlist has fallen behind. */
    final long[] expectedStarts;

    PlaylistTimes(List<Entry> entries, Instant origin, boolean node) {
        this.entries = entries;
        this.origin = origin;
        this.node = node;
        this.durations = new long[entries.size()];
        this.timings = new Timing[entries.size()];
        this.listedStarts = new long[entries.size()];
        this.usualLength = usualDuration(entries);
        boolean cutOnTheGrid = false;
        for (int i = 0; i < entries.size(); i++) {
            durations[i] = duration(entries.get(i));
            cutOnTheGrid |= Tolerance.NODE_GRID.allows(durations[i] - NODE_SEGMENT);
            place(i);
        }
        this.expectedStarts = node && cutOnTheGrid ? caughtUpWithNumbers() : listedStarts;
    }

    /** Returns 10 s, as on every Orcasound node, unless the listed segments are all clearly shorter. */
    private static long usualDuration(List<Entry> entries) {
        long longest = 0;
        int listed = 0;
        for (int i = 0; i < entries.size() && longest < 9 * Instants.SECOND; i++) {
            if (entries.get(i).trust() == Entry.Trust.LISTED) {
                longest = Math.max(longest, entries.get(i).line().nanos());
                listed++;
            }
        }
        long seconds = (longest + Instants.SECOND / 2) / Instants.SECOND;
        return listed > 1 && seconds > 0 && longest < 9 * Instants.SECOND ? seconds * Instants.SECOND : NODE_SEGMENT;
    }

    private long duration(Entry entry) {
        return node && entry.trust() != Entry.Trust.LISTED
                ? usualLength
                : entry.line().nanos();
    }

    private void place(int i) {
        Entry entry = entries.get(i);
        Instant date = entry.date();
        if (i == 0) {
            placeFirst(entry, date);
            return;
        }
        boolean neighbours = skippedBefore(i) == 0;
        long sum = plus(listedStarts[i - 1], distanceFromPrevious(i));
        boolean exactSum = neighbours && timings[i - 1] != Timing.ESTIMATED;
        long dated = date == null ? sum : Instants.nanosBetween(origin, date);
        long apart = Math.abs(dated - sum);
        // A date in whole seconds is only good to a second.
        if (date != null
                && !(InventedDates.isWholeSecond(date)
                        && apart > Tolerance.SAME_START.nanos
                        && apart < Instants.SECOND)) {
            set(i, exactSum && apart <= Tolerance.DATE_ROUNDING.nanos ? sum : dated, Timing.DATED);
        } else if (neighbours && isListed(i) && isListed(i - 1)) {
            set(i, sum, exactSum ? Timing.SUMMED : Timing.ESTIMATED);
        } else {
            set(i, gridIfNear(sum, entry), Timing.ESTIMATED);
        }
    }

    /** Dates reach backwards too (RFC 8216, 6.3.3). */
    private void placeFirst(Entry entry, @Nullable Instant ownDate) {
        if (ownDate != null) {
            set(0, Instants.nanosBetween(origin, ownDate), Timing.DATED);
            return;
        }
        long elapsed = 0;
        boolean exact = true;
        for (int i = 1; i < entries.size(); i++) {
            elapsed = plus(elapsed, distanceFromPrevious(i));
            exact &= isListed(i - 1) && skippedBefore(i) == 0;
            Instant date = entries.get(i).date();
            if (date != null) {
                long start = Instants.nanosBetween(origin, date) - elapsed;
                set(0, exact ? start : gridIfNear(start, entry), exact ? Timing.SUMMED : Timing.ESTIMATED);
                return;
            }
        }
        set(0, usualLengthOf(entry.number()), entry.number() == 0 && isListed(0) ? Timing.SUMMED : Timing.ESTIMATED);
    }

    /**
     * A node's file never starts before its number says. Where the sum is earlier, capture was lost and no duration
     * shows it. Dates need no such help. The short segments that follow such a loss belong just before the first one that is back on the grid.
     */
    private long[] caughtUpWithNumbers() {
        long[] caughtUp = listedStarts.clone();
        boolean[] behind = new boolean[caughtUp.length];
        long lost = 0;
        for (int i = 1; i < caughtUp.length; i++) {
            long byNumber = plus(
                    listedStarts[0],
                    usualLengthOf(entries.get(i).number() - entries.get(0).number()));
            if (timings[i] == Timing.DATED) {
                return listedStarts;
            }
            behind[i] = listedStarts[i] + lost < byNumber - Tolerance.NODE_GRID.nanos;
            lost = behind[i] ? byNumber - listedStarts[i] : lost;
            caughtUp[i] = listedStarts[i] + lost;
        }
        for (int i = caughtUp.length - 2; i > 0; i--) {
            if (behind[i + 1] && skippedBefore(i + 1) == 0 && (behind[i] || durations[i] < CATCHING_UP)) {
                behind[i] = true;
                caughtUp[i] = caughtUp[i + 1] - durations[i];
            }
        }
        return caughtUp;
    }

    long skippedBefore(int i) {
        return entries.get(i).number() - entries.get(i - 1).number() - 1;
    }

    private long distanceFromPrevious(int i) {
        return plus(duration(entries.get(i - 1)), usualLengthOf(skippedBefore(i)));
    }

    private boolean isListed(int i) {
        return entries.get(i).trust() == Entry.Trust.LISTED;
    }

    private long gridIfNear(long start, Entry entry) {
        long byNumber = usualLengthOf(entry.number());
        return Tolerance.NODE_GRID.allows(start - byNumber) ? byNumber : start;
    }

    private void set(int i, long start, Timing timing) {
        listedStarts[i] = start;
        timings[i] = timing;
    }

    /** Returns the time of so many usual segments. Like {@link #plus}, it cannot overflow on an absurd playlist. */
    long usualLengthOf(long segments) {
        return Math.min(segments, Instants.FARTHEST / NODE_SEGMENT) * usualLength;
    }

    private static long plus(long start, long nanos) {
        return Math.min(start + nanos, Instants.FARTHEST);
    }
}
