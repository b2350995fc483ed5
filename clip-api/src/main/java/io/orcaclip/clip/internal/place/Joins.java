package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.clip.internal.fetch.SegmentSource;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.Recording;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says how the timestamps of neighbouring segments meet, and reads the neighbours for that. */
record Joins(SegmentSource segments) {
    /** Returns the time from the end of one segment's audio to the start of another's. Both must have timestamps. */
    static long nanosBetween(SegmentAudio first, SegmentAudio second) {
        return Objects.requireNonNull(second.start()).nanosSince(Objects.requireNonNull(first.start()))
                + second.fromNanos()
                - first.untilNanos();
    }

    /** Returns how two segments meet, with any frame that straddles them. */
    static Join of(@Nullable SegmentAudio first, @Nullable SegmentAudio next) {
        SegmentAudio second = first == null || next == null ? null : next.after(first);
        if (first == null || second == null || first.start() == null || second.start() == null) {
            return Join.UNKNOWN;
        }
        long apart = nanosBetween(first, second);
        if (Tolerance.JITTER.allows(apart)) {
            return Join.RUNS_ON;
        }
        if (apart > 0) {
            return Join.JUMPS_FORWARD;
        }
        return Tolerance.SAME_TIMESTAMP.allows(second.start().nanosSince(first.start()))
                ? Join.REPEATS
                : Join.STEPS_BACK;
    }

    Join of(ListedSegment first, ListedSegment second) {
        return of(audio(first).orElse(null), audio(second).orElse(null));
    }

    Optional<SegmentAudio> audio(ListedSegment line) {
        return segments.get(line).asAudio();
    }

    Optional<Timestamp> stamp(ListedSegment line) {
        return audio(line).map(SegmentAudio::start);
    }

    /** Returns how a segment meets the nearest usable one before it in its part of the playlist. */
    Join before(TimedSegment segment) {
        return neighbour(segment, -1)
                .map(other -> of(other.line(), segment.line()))
                .orElse(Join.UNKNOWN);
    }

    Join after(TimedSegment segment) {
        return neighbour(segment, 1)
                .map(other -> of(segment.line(), other.line()))
                .orElse(Join.UNKNOWN);
    }

    /** Returns whether timestamps start again in every segment around this one, so that they say nothing of its time. */
    boolean restartEverySegment(TimedSegment segment) {
        Join before = before(segment);
        if (before != Join.REPEATS && before != Join.UNKNOWN) {
            return false;
        }
        Join after = after(segment);
        if (after != Join.UNKNOWN || before == Join.UNKNOWN) {
            return after == Join.REPEATS;
        }
        // A last segment that repeats the one before may be a mere copy of it.
        Join earlier = before(neighbour(segment, -1).orElseThrow());
        return earlier == Join.REPEATS || earlier == Join.UNKNOWN;
    }

    /** Returns whether a segment is out of order and continues neither neighbour, as a file under another's name does. */
    boolean isStray(TimedSegment segment) {
        Join before = before(segment);
        if (before == Join.RUNS_ON) {
            return false;
        }
        Join after = after(segment);
        return after != Join.RUNS_ON && (before.goesBack() || after.goesBack());
    }

    /** Looks up to three segments back (-1) or ahead (1) for one with a timestamp. */
    Optional<TimedSegment> neighbour(TimedSegment segment, int direction) {
        Recording recording = segment.recording();
        for (int distance = 1; distance <= 3; distance++) {
            int index = segment.index() + direction * distance;
            if (index < 0
                    || index >= recording.size()
                    || recording.partStart(index).index()
                            != recording.partStart(segment.index()).index()) {
                break;
            }
            if (stamp(recording.get(index).line()).isPresent()) {
                return Optional.of(recording.get(index));
            }
        }
        return Optional.empty();
    }
}
