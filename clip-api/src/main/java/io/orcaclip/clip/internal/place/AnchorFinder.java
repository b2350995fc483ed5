package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.Optional;

/** Finds the timestamp from which a recording, or a part of it after a discontinuity, counts. */
record AnchorFinder(Joins joins) {
    /** ffmpeg's MPEG-TS muxer starts here, and so has every node that has been seen. */
    private static final Timestamp NODE_FIRST_STAMP = new Timestamp(1400 * Instants.MILLISECOND, true);

    private static final int MOST_TRIED = 4;
    private static final long LONGEST_START_UP = 60 * Instants.SECOND;
    private static final long LONGEST_EARLY_LOSS = 3600 * Instants.SECOND;

    /** Returns the anchor that costs no request, if a part has one. */
    static Optional<Anchor> assumed(TimedSegment first) {
        // Dates that begin later only say where the stream began if no capture was lost in between.
        boolean originIsKnown = first.recording()
                .firstDatedFrom(0)
                .filter(dated -> dated.number() > 0)
                .isEmpty();
        return isNodeStart(first) && originIsKnown
                ? Optional.of(new Anchor(NODE_FIRST_STAMP, listedOrigin(first), Anchor.Kind.ASSUMED))
                : Optional.empty();
    }

    /** Reads the anchor of the part that begins with a segment. There is none if its first segments are all unusable. */
    Optional<Anchor> read(TimedSegment first) {
        if (isNodeStart(first)) {
            Optional<Timestamp> stamp = firstStampOfNode(first);
            if (stamp.isPresent()) {
                return Optional.of(new Anchor(stamp.get(), origin(first, stamp.get()), Anchor.Kind.NODE_START));
            }
        }
        return firstInOrder(
                first.isInvented()
                        ? first.recording().firstDatedFrom(first.index()).orElse(first)
                        : first);
    }

    private static boolean isNodeStart(TimedSegment first) {
        return first.recording().isNode()
                && first.index() == 0
                && first.line().fileName().matches("live\\d+\\.ts");
    }

    private static Instant listedOrigin(TimedSegment first) {
        return first.listedStart().minusNanos(first.nanosByNumber());
    }

    /** Gives nothing if {@code live000.ts} is lost and the file after it shows that the stream is not a usual node's. */
    private Optional<Timestamp> firstStampOfNode(TimedSegment first) {
        ListedSegment zero = first.number() == 0
                ? first.line()
                : ListedSegment.unlisted(first.line().playlist(), "live000.ts");
        Optional<TimedSegment> second = first.recording().fromNumber(1);
        Optional<Timestamp> stamp = joins.stamp(zero);
        if (stamp.isPresent()) {
            boolean usual = Tolerance.SAME_START.allows(stamp.get().nanosSince(NODE_FIRST_STAMP));
            if (usual || second.isEmpty() || joins.of(zero, second.get().line()) != Join.STEPS_BACK) {
                return stamp;
            }
            // It is another file under this name, or the timestamps restart right after it.
            boolean restarts = joins.stamp(second.get().line()).orElseThrow().nanos()
                            < NODE_FIRST_STAMP.nanos() + Tolerance.SAME_TIMESTAMP.nanos
                    && joins.after(second.get()) == Join.RUNS_ON;
            return restarts ? stamp : Optional.of(NODE_FIRST_STAMP);
        }
        long lateness = second.filter(segment -> !segment.isInvented())
                .flatMap(segment -> joins.stamp(segment.line()).map(next -> lateness(next, segment)))
                .orElse(0L);
        return Math.abs(lateness) > LONGEST_EARLY_LOSS ? Optional.empty() : Optional.of(NODE_FIRST_STAMP);
    }

    /** Returns how much later a timestamp is than a usual node's for that file. */
    private static long lateness(Timestamp stamp, TimedSegment segment) {
        return stamp.nanos() - NODE_FIRST_STAMP.nanos() - segment.nanosByNumber();
    }

    /** Returns when a node's first timestamp sounded. Dates that begin later are counted back by their timestamps. */
    private Instant origin(TimedSegment first, Timestamp firstStamp) {
        Instant byNumber = listedOrigin(first);
        Optional<TimedSegment> dated = first.recording().firstDatedFrom(0).filter(segment -> segment.number() > 0);
        for (int tried = 0; dated.isPresent() && tried < MOST_TRIED; tried++) {
            TimedSegment segment = dated.get();
            Optional<Timestamp> stamp = joins.stamp(segment.line());
            if (stamp.isPresent()) {
                Instant counted = new Anchor(firstStamp, byNumber, Anchor.Kind.NODE_START)
                        .timeOf(stamp.get(), segment.listedStart());
                Instant origin = byNumber.plusNanos(Instants.nanosBetween(counted, segment.listedStart()));
                if (Tolerance.CLOSED_HOLE.allows(origin, byNumber)
                        || (Math.abs(Instants.nanosBetween(
                                                origin, first.recording().origin()))
                                        <= LONGEST_START_UP
                                && joins.after(segment) != Join.REPEATS
                                && !joins.isStray(segment))) {
                    return origin;
                }
            }
            dated = segment.next().filter(next -> next.timing() == Timing.DATED);
        }
        return byNumber;
    }

    /** Passes over leading segments that are unusable, and those whose successor has an earlier timestamp. */
    private Optional<Anchor> firstInOrder(TimedSegment first) {
        boolean disorder = false;
        Optional<TimedSegment> candidate = Optional.of(first);
        for (int tried = 0; candidate.isPresent() && tried < MOST_TRIED; tried++) {
            TimedSegment segment = candidate.get();
            Optional<Timestamp> stamp = joins.stamp(segment.line());
            if (stamp.isPresent()) {
                Join after = joins.after(segment);
                if (disorder ? after == Join.RUNS_ON : after != Join.STEPS_BACK) {
                    // A later segment's listed time rests on durations that nothing has checked.
                    boolean known = tried == 0 || segment.timing() == Timing.DATED;
                    return Optional.of(new Anchor(
                            stamp.get(),
                            segment.listedStart(),
                            known ? Anchor.Kind.PART_START : Anchor.Kind.UNCONFIRMED));
                }
                disorder = true;
            }
            candidate = segment.next().filter(next -> !next.line().discontinuity());
        }
        return Optional.empty();
    }
}
