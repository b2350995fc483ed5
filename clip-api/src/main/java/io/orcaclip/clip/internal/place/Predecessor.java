package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The segment before another, as far as the other needs it: to be joined to it, and to prime its decoder.
 *
 * @param audio all of it or its end; null if there is none, or it is unusable or out of place
 * @param join how their timestamps meet
 * @param whole whether nothing is known to be missing from its end
 */
record Predecessor(@Nullable SegmentAudio audio, Join join, boolean whole) {
    static final Predecessor NONE = new Predecessor(null, Join.UNKNOWN, false);

    /** Reads the end of the previous segment, and all of it only if the timestamps do not simply run on. */
    static Predecessor read(TimedSegment segment, SegmentAudio audio, Joins joins) {
        TimedSegment previous = segment.previous().orElse(null);
        if (previous == null) {
            return NONE;
        }
        if (joins.segments().tail(previous.line()) instanceof FetchedSegment.Tail tail) {
            SegmentAudio end = Demuxer.readTail(tail.bytes(), audio).orElse(null);
            if (Joins.of(end, audio) == Join.RUNS_ON) {
                return new Predecessor(end, Join.RUNS_ON, true);
            }
        }
        SegmentAudio before = joins.audio(previous.line()).orElse(null);
        Join join = Joins.of(before, audio);
        return before == null || mayBeOutOfPlace(previous, join, joins)
                ? NONE
                : new Predecessor(before, join, isWhole(previous, before, audio, join));
    }

    /** Returns the frames that prepare a decoder for a segment, if the encoder surely wrote them just before it. */
    @Nullable
    CodedFrames primerFor(TimedSegment segment, SegmentAudio next) {
        if (audio == null) {
            return null;
        }
        boolean listedAsNext = whole && !segment.opensStream();
        boolean encoderWentOn = switch (join) {
            case RUNS_ON -> true;
            // A stall leaves the encoder running. An entry dropped from the playlist looks the same, but for the names.
            case JUMPS_FORWARD -> listedAsNext && !segment.followsSkippedNumbers() && segment.isNamedAsNext();
            case REPEATS, STEPS_BACK, UNKNOWN -> listedAsNext && segment.followsDirectly() && segment.isNamedAsNext();
        };
        List<SegmentAudio.Run> runs = (audio.lacksLayout() ? audio.withLayoutOf(next) : audio).runs();
        CodedFrames last = runs.get(runs.size() - 1).frames();
        return encoderWentOn
                        && last.format().matches(next.runs().get(0).frames().format())
                ? last.primer()
                : null;
    }

    private static boolean mayBeOutOfPlace(TimedSegment previous, Join join, Joins joins) {
        if (join == Join.RUNS_ON || join == Join.UNKNOWN) {
            return false;
        }
        // After a lost file, a file under the wrong name can look as if it ran on.
        boolean afterLoss = previous.previous()
                .filter(earlier -> joins.audio(earlier.line()).isEmpty())
                .isPresent();
        return (join == Join.JUMPS_FORWARD && afterLoss)
                || (joins.isStray(previous) && !joins.restartEverySegment(previous));
    }

    private static boolean isWhole(TimedSegment previous, SegmentAudio before, SegmentAudio next, Join join) {
        long lacking = previous.nanos() - before.untilNanos();
        if (join == Join.STEPS_BACK && !before.damaged() && lacking < Instants.SECOND) {
            // Before a restart, that is a rounded duration.
            return true;
        }
        if (join == Join.JUMPS_FORWARD && previous.spansStall() && lacking > Tolerance.LISTED_LENGTH.nanos) {
            return !before.damaged() && Tolerance.SAME_START.allows(Joins.nanosBetween(before, next) - lacking);
        }
        return !TimedAudio.isShort(previous, before);
    }
}
