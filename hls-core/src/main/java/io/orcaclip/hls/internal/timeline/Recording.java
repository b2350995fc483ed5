package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** The segments of one folder or one lone playlist, in the encoder's order, with their likely times. Immutable. */
public final class Recording {
    final PlaylistTimes times;
    private final String id;
    private final boolean ended;

    /** Where the next segment takes over from each. Disagreements up to {@link Tolerance#CLOSED_HOLE} are closed. */
    final long[] untils;

    /** The indexes in order of time. Where dates run backwards, the later entry wins and earlier ones are left out. */
    private final int[] byTime;

    private final NavigableSet<Integer> discontinuities = new TreeSet<>(List.of(0));

    /**
     * Places entries that are in order of number.
     *
     * @param id what tells this recording from the feed's others
     * @param ended whether the playlist says that no more will come
     */
    Recording(String id, PlaylistTimes times, boolean ended) {
        this.id = id;
        this.times = times;
        this.ended = ended;
        long[] starts = times.expectedStarts;
        this.untils = new long[starts.length];
        int[] kept = new int[starts.length];
        int count = 0;
        for (int i = 0; i < starts.length; i++) {
            for (; count > 0 && starts[kept[count - 1]] >= starts[i]; count--) {
                untils[kept[count - 1]] = starts[kept[count - 1]];
            }
            if (count > 0) {
                int before = kept[count - 1];
                long hole = starts[i] - untils[before];
                if (hole < 0
                        || (hole <= Tolerance.CLOSED_HOLE.nanos && before == i - 1 && times.skippedBefore(i) == 0)) {
                    untils[before] = starts[i];
                }
            }
            untils[i] = starts[i] + Math.max(1, times.durations[i]);
            kept[count++] = i;
            if (times.entries.get(i).line().discontinuity()) {
                discontinuities.add(i);
            }
        }
        this.byTime = Arrays.copyOf(kept, count);
    }

    public String id() {
        return id;
    }

    public int size() {
        return untils.length;
    }

    public TimedSegment get(int index) {
        return new TimedSegment(this, Objects.checkIndex(index, size()));
    }

    /** Returns whether this is a node's folder, whose file numbers and first timestamp tell the time too. */
    public boolean isNode() {
        return times.node;
    }

    /** Returns whether the playlist has {@code EXT-X-ENDLIST}. */
    public boolean hasEnded() {
        return ended;
    }

    /** Returns when a node's stream began, by its folder's name and the clock offset. */
    public Instant origin() {
        return times.origin;
    }

    /** Returns when the playlist says that its last segment begins, or the origin if it has none. */
    Instant lastListedStart() {
        return size() == 0 ? origin() : get(size() - 1).listedStart();
    }

    /** Returns the first segment since the last discontinuity at or before an index. */
    public TimedSegment partStart(int index) {
        return get(Objects.requireNonNull(discontinuities.floor(index)));
    }

    /** Returns the first segment with a real date, from one on and before the next discontinuity. */
    public Optional<TimedSegment> firstDatedFrom(int index) {
        int end = Objects.requireNonNullElse(discontinuities.higher(index), size());
        for (int i = index; i < end; i++) {
            if (times.timings[i] == Timing.DATED) {
                return Optional.of(get(i));
            }
        }
        return Optional.empty();
    }

    /** Returns the segment that should hold an instant, or else the first one after it. */
    public Optional<TimedSegment> from(Instant instant) {
        int rank = rankFrom(instant);
        return rank < byTime.length ? Optional.of(get(byTime[rank])) : Optional.empty();
    }

    /** Returns the first segment with at least this number. */
    public Optional<TimedSegment> fromNumber(long number) {
        int index = firstWhere(size(), i -> times.entries.get(i).number() >= number);
        return index < size() ? Optional.of(get(index)) : Optional.empty();
    }

    /** Returns the time of the segments that pass a test, as few periods. */
    List<Window> periods(Predicate<Entry> present) {
        List<Window> periods = new ArrayList<>();
        long from = 0;
        long to = 0;
        for (int index : byTime) {
            Entry entry = times.entries.get(index);
            if (entry.line().gap() || !present.test(entry)) {
                continue;
            }
            if (from == to || times.expectedStarts[index] > to) {
                addPeriod(periods, from, to);
                from = times.expectedStarts[index];
            }
            to = untils[index];
        }
        addPeriod(periods, from, to);
        return periods;
    }

    private void addPeriod(List<Window> periods, long from, long to) {
        if (from < to) {
            periods.add(new Window(origin().plusNanos(from), origin().plusNanos(to)));
        }
    }

    private int rankFrom(Instant instant) {
        long nanos = Instants.nanosBetween(origin(), instant);
        return firstWhere(byTime.length, rank -> untils[byTime[rank]] > nanos);
    }

    /** Binary search: the test must be false up to some index, and true from there on. */
    static int firstWhere(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
