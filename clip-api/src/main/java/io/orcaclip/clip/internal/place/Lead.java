package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import org.jspecify.annotations.Nullable;

/**
 * What comes just before a segment.
 *
 * @param audio the previous segment, or at least its end; null if there is none or it is unusable
 * @param join how their timestamps meet
 * @param whole whether it holds all that its playlist says
 */
record Lead(@Nullable SegmentAudio audio, Joins.Join join, boolean whole) {
    static final Lead NONE = new Lead(null, Joins.Join.UNKNOWN, false);

    /** Reads the end of the previous segment, and all of it only if the timestamps do not simply run on. */
    static Lead read(TimedSegment segment, SegmentAudio audio, ReadAhead segments) {
        if (segment.previous().isEmpty()) {
            return NONE;
        }
        TimedSegment previous = segment.previous().get();
        FetchedSegment fetched = segments.tail(previous.line());
        if (fetched instanceof FetchedSegment.Tail tail) {
            SegmentAudio end =
                    Demuxer.readTail(tail.bytes(), audio).filter(Lead::canPrime).orElse(null);
            if (end != null && Joins.of(end, audio.after(end)) == Joins.Join.RUNS_ON) {
                return new Lead(end, Joins.Join.RUNS_ON, true);
            }
            fetched = segments.get(previous.line());
        }
        SegmentAudio before = fetched.asAudio().orElse(null);
        if (before == null) {
            return NONE;
        }
        Joins.Join join = Joins.of(before, audio.after(before));
        var joins = new Joins(segments);
        boolean stray = join != Joins.Join.RUNS_ON
                && join != Joins.Join.UNKNOWN
                && joins.isStray(previous)
                && !joins.restartEverySegment(previous);
        // Beside a lost file, a file under the wrong name can look as if it ran on.
        stray |= join == Joins.Join.JUMPS_FORWARD
                && previous.previous()
                        .filter(earlier -> joins.audio(earlier.line()).isEmpty())
                        .isPresent();
        return stray
                ? NONE
                : new Lead(
                        before,
                        join,
                        !Heard.isShort(previous, before)
                                || (join == Joins.Join.STEPS_BACK
                                        && !before.damaged()
                                        && previous.nanos() - Joins.audioUntil(before) < Instants.SECOND));
    }

    /** Returns the frames that prepare a decoder for a segment, if the encoder surely wrote them just before it. */
    @Nullable
    CodedFrames primerFor(TimedSegment segment, CodedFrames frames) {
        if (audio == null || !lastFrames(audio).format().matches(frames.format())) {
            return null;
        }
        boolean encoderWentOn = switch (join) {
            case RUNS_ON -> true;
            // A stall leaves the encoder running, but an entry that was dropped from the playlist looks the same.
            case JUMPS_FORWARD ->
                whole && !segment.opensStream() && !segment.followsSkippedNumbers() && segment.isNamedAsNext();
            case REPEATS, UNKNOWN -> whole && !segment.opensStream() && segment.followsDirectly();
            case STEPS_BACK -> whole && !segment.opensStream() && segment.followsDirectly() && segment.isNamedAsNext();
        };
        return encoderWentOn ? lastFrames(audio).primer() : null;
    }

    private static boolean canPrime(SegmentAudio end) {
        return lastFrames(end).count() > lastFrames(end).format().coldFrames();
    }

    private static CodedFrames lastFrames(SegmentAudio audio) {
        return audio.runs().get(audio.runs().size() - 1).frames();
    }
}
