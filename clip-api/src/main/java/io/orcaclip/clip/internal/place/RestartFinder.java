package io.orcaclip.clip.internal.place;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Recording;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Explains why a segment's timestamp is earlier than the playlist expects. Either the playlist runs ahead, and the
 * timestamps are right, or they went back somewhere before it. This looks for such a place by halving the distance.
 */
final class RestartFinder {
    /** A search gives up after looking at so many segments. */
    private static final int MOST_PROBES = 48;

    /**
     * A segment, and how much later its timestamp puts it than the playlist does.
     *
     * @param latenessNanos negative if the timestamp is earlier
     */
    record Probe(TimedSegment segment, long latenessNanos) {
        static Probe of(TimedSegment segment, Instant stamped) {
            return new Probe(segment, Instants.nanosBetween(segment.listedStart(), stamped));
        }
    }

    /** The last segment before the timestamps go back, and the first after. */
    record Restart(Probe before, Probe after) {}

    private final Joins joins;
    private final Set<Long> strays = new HashSet<>();
    private int probes;

    RestartFinder(Joins joins) {
        this.joins = joins;
    }

    boolean hasGivenUp() {
        return probes >= MOST_PROBES;
    }

    /** Returns the first restart between a segment whose time is known and a later one. */
    Optional<Restart> between(Anchor anchor, Probe known, Probe later) {
        while (true) {
            Optional<Restart> found = search(anchor, known, later);
            Optional<Probe> stray = found.stream()
                    .flatMap(restart -> Stream.of(restart.before, restart.after))
                    .filter(probe -> !probe.equals(known) && !probe.equals(later))
                    .filter(probe -> !joins.restartEverySegment(probe.segment) && joins.isStray(probe.segment))
                    .findFirst();
            if (stray.isEmpty()) {
                return found;
            }
            strays.add(stray.get().segment.number());
        }
    }

    /** Returns whether the old timestamps are back a few segments on, so that files were only out of order. */
    boolean isUndone(Anchor anchor, Probe known, Restart restart) {
        for (int distance = 2; distance <= 8; distance *= 2) {
            Optional<Probe> probe = probe(anchor, known.segment.recording(), restart.after.segment.index() + distance);
            if (probe.isPresent()
                    && !isNear(probe.get(), restart.after)
                    && (isNear(probe.get(), known) || isNear(probe.get(), restart.before))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNear(Probe a, Probe b) {
        return Math.abs(a.latenessNanos - b.latenessNanos) < Instants.SECOND;
    }

    private Optional<Restart> search(Anchor anchor, Probe low, Probe high) {
        long drop = low.latenessNanos - high.latenessNanos;
        long distance = distance(low, high);
        if (drop <= Tolerance.SAME_START.nanos || hasGivenUp()) {
            return Optional.empty();
        }
        Optional<Probe> middle = probeBetween(anchor, low.segment, high.segment);
        if (middle.isEmpty()) {
            Join join = joins.of(low.segment.line(), high.segment.line());
            return join.goesBack() || (join == Join.UNKNOWN && drop > distance / 2)
                    ? Optional.of(new Restart(low, high))
                    : Optional.empty();
        }
        // A playlist whose durations are all a little too long loses evenly. A restart loses all at once.
        double evenLateness = low.latenessNanos - (double) drop * distance(low, middle.get()) / distance;
        if (drop < distance / 2
                && Math.abs(middle.get().latenessNanos - evenLateness)
                        < Math.min(drop / 4, allowedUnevenness(low, high))) {
            return Optional.empty();
        }
        return search(anchor, low, middle.get()).or(() -> search(anchor, middle.get(), high));
    }

    /** Errors of rounding to whole seconds add up as a random walk does. */
    private static long allowedUnevenness(Probe low, Probe high) {
        boolean rounded = high.segment.nanos() % Instants.SECOND == 0;
        return rounded
                ? (long) (Instants.SECOND / 2 * Math.sqrt(high.segment.index() - low.segment.index()))
                : Tolerance.LISTED_LENGTH.nanos;
    }

    private static long distance(Probe low, Probe high) {
        return Instants.nanosBetween(low.segment.listedStart(), high.segment.listedStart());
    }

    /** Tries the middle, and then a few on either side of it. */
    private Optional<Probe> probeBetween(Anchor anchor, TimedSegment low, TimedSegment high) {
        int middle = (low.index() + high.index()) / 2;
        return IntStream.of(middle, middle + 1, middle - 1, middle + 2, middle - 2, low.index() + 1, high.index() - 1)
                .filter(index -> index > low.index() && index < high.index())
                .distinct()
                .boxed()
                .flatMap(index -> probe(anchor, low.recording(), index).stream())
                .findFirst();
    }

    private Optional<Probe> probe(Anchor anchor, Recording recording, int index) {
        if (index >= recording.size() || strays.contains(recording.get(index).number())) {
            return Optional.empty();
        }
        probes++;
        TimedSegment segment = recording.get(index);
        return joins.stamp(segment.line())
                .map(stamp -> Probe.of(segment, anchor.timeOf(stamp, segment.expectedStart())));
    }
}
