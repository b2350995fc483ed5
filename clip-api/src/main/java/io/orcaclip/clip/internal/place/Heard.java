package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Basis;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerances;
import java.time.Instant;

/** A usable segment: its entry in the playlist, its audio, and its true time. */
record Heard(TimedSegment listed, SegmentAudio audio, PlacedSegment placed) {
    /** A damaged segment has lost audio if it is short by more than a clock's drift. */
    private static final long DRIFT = 2 * Instants.MILLISECOND;

    /** Returns whether audio ends well before its playlist says. Only the next segment can tell whether any was lost. */
    static boolean isShort(TimedSegment listed, SegmentAudio audio) {
        return listed.nanos() - Joins.audioUntil(audio) > (audio.damaged() ? DRIFT : Tolerances.JOIN);
    }

    Instant audioFrom() {
        return placed.start().plusNanos(Joins.audioFrom(audio));
    }

    Instant audioUntil() {
        return placed.start().plusNanos(Joins.audioUntil(audio));
    }

    /** Returns up to when a gap after this segment is its own fault. */
    Instant shortUntil() {
        boolean lengthIsKnown = audio.damaged() || (listed.isListed() && !listed.isInvented());
        return lengthIsKnown && isShort(listed, audio) ? placed.start().plusNanos(listed.nanos()) : audioUntil();
    }

    /** Returns this segment with its audio beginning at an instant, as its timestamps say. */
    Heard movedTo(Instant audioFrom) {
        Instant start = audioFrom.minusNanos(Joins.audioFrom(audio));
        return new Heard(
                listed,
                audio,
                new PlacedSegment(placed.line(), start, Joins.audioUntil(audio), Basis.TIMESTAMPS, placed.confirmed()));
    }
}
