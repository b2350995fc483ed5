package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;

/** A usable segment: its entry in the playlist, its audio, its true time, and what comes before it. */
record TimedAudio(TimedSegment listed, SegmentAudio audio, PlacedSegment placed, Predecessor before) {
    /** A damaged segment has lost audio if it is short by more than a clock's drift. */
    private static final long DRIFT = 2 * Instants.MILLISECOND;

    /** Returns whether audio ends well before its playlist says. Only the next segment can tell whether any was lost. */
    static boolean isShort(TimedSegment listed, SegmentAudio audio) {
        long lacking = listed.nanos() - audio.untilNanos();
        return audio.damaged() ? lacking > DRIFT : lacking > Tolerance.LISTED_LENGTH.nanos && !listed.spansStall();
    }

    Instant from() {
        return placed.start().plusNanos(audio.fromNanos());
    }

    Instant until() {
        return placed.start().plusNanos(audio.untilNanos());
    }

    /** Returns up to when a gap after this segment is its own fault. */
    Instant shortUntil() {
        boolean lengthIsKnown = audio.damaged() || (listed.isListed() && !listed.isInvented());
        return lengthIsKnown && isShort(listed, audio) ? placed.start().plusNanos(listed.nanos()) : until();
    }

    boolean comesAfter(TimedAudio other) {
        return listed.recording().id().equals(other.listed.recording().id()) && listed.number() > other.listed.number();
    }

    /** Returns whether the timestamps run on into this segment, and no discontinuity has given it another time. */
    boolean runsOn() {
        return before.join() == Join.RUNS_ON && !listed.opensStream();
    }

    /** Returns whether it is the playlist, and not the timestamps, that puts this segment next to the one before. */
    boolean isJoinedByPlaylist() {
        return before.whole()
                && !listed.followsSkippedNumbers()
                && (before.join() != Join.JUMPS_FORWARD || listed.opensStream());
    }

    /** Makes a gap just as long as the jump in the timestamps, also where that is too short to overrule the playlist. */
    TimedAudio exactlyAfter(TimedAudio last) {
        boolean jumps = before.join() == Join.JUMPS_FORWARD
                && !listed.opensStream()
                && comesAfter(last)
                && listed.previous().orElseThrow().number() == last.listed.number();
        if (!jumps || placed.timing() == Timing.TIMESTAMPS) {
            return this;
        }
        long off = Instants.nanosBetween(from(), last.until().plusNanos(Joins.nanosBetween(last.audio, audio)));
        if (Math.abs(off) <= Instants.MILLISECOND || !Tolerance.TWO_STARTS.allows(off)) {
            return this;
        }
        return new TimedAudio(
                listed,
                audio,
                new PlacedSegment(
                        placed.line(),
                        placed.start().plusNanos(off),
                        audio.untilNanos(),
                        Timing.TIMESTAMPS,
                        placed.confirmed()),
                before);
    }
}
