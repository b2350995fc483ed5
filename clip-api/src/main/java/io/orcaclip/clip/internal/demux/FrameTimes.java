package io.orcaclip.clip.internal.demux;

import io.orcaclip.hls.internal.timeline.Tolerance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Divides a segment's frames into unbroken spans, by their timestamps. */
final class FrameTimes {
    /** A timestamp that is earlier than the frames add up to, by more than this, leaves those after it without a time. */
    private static final long BACKWARD_TOLERANCE_NANOS = 25_000_000;

    /** The timestamps' clock and the sample clock may differ by one part in so many: 500 ppm. */
    private static final int DRIFT_DIVISOR = 2000;

    /** A smaller error is only jitter if one of the next few timestamps is right again. */
    private static final long JITTER_NANOS = 100_000_000;

    private static final int JITTER_TIMESTAMPS = 8;

    /** The frames from one number up to another, and the time of the first. */
    record Span(int from, int to, Timestamp time) {}

    /** Empty if the time of no frame is known. */
    final List<Span> spans = new ArrayList<>();

    /** When the first whole frame sounds, even if no span has it. */
    @Nullable
    Timestamp first;

    /** When a frame after the last would sound; null if the frames end at a jump backward. */
    @Nullable
    Timestamp next;

    boolean jumpsBackward;

    private final TimestampList timestamps;
    private final FrameFormat format;

    /**
     * Finds the spans.
     *
     * @param joined whether the frames before the first timestamp are known to lead up to it without a break
     */
    FrameTimes(FrameIndex frames, boolean joined) {
        this.timestamps = frames.timestamps;
        this.format = frames.format;
        boolean inDoubt = frames.firstTimestampInDoubt();
        if (timestamps.size() == 0 || (inDoubt && timestamps.size() == 1 && !frames.beginsWithEndOfFrame())) {
            return;
        }
        first = timeOfFrame(0, 0);
        int anchor = inDoubt && timestamps.size() > 1 && !agrees(0, 1) ? 1 : 0;
        split(anchor, joined ? 0 : timestamps.position(anchor), frames.count());
    }

    private void split(int firstAnchor, int firstFrame, int frameCount) {
        int anchor = firstAnchor;
        int from = firstFrame;
        for (int i = anchor + 1; i < timestamps.size(); i++) {
            if (agrees(anchor, i) || isJitter(anchor, i)) {
                continue;
            }
            spans.add(new Span(from, timestamps.position(i), timeOfFrame(anchor, from)));
            if (lateness(anchor, i) < 0) {
                jumpsBackward = true;
                return;
            }
            anchor = i;
            from = timestamps.position(i);
        }
        spans.add(new Span(from, frameCount, timeOfFrame(anchor, from)));
        next = timeOfFrame(timestamps.size() - 1, frameCount);
    }

    private boolean isJitter(int anchor, int index) {
        int last = Math.min(timestamps.size() - 1, index + JITTER_TIMESTAMPS);
        for (int i = index; i <= last && Math.abs(lateness(anchor, i)) <= JITTER_NANOS; i++) {
            if (agrees(anchor, i)) {
                return true;
            }
        }
        return false;
    }

    private boolean agrees(int anchor, int index) {
        long drift = nanosOfFrames(anchor, index) / DRIFT_DIVISOR;
        long lateness = lateness(anchor, index);
        return lateness <= Tolerance.JITTER.nanos + drift && lateness >= -BACKWARD_TOLERANCE_NANOS - drift;
    }

    /** Returns how much later a timestamp is than the frames since an earlier one add up to. */
    private long lateness(int anchor, int index) {
        return timestamps.nanosBetween(anchor, index) - nanosOfFrames(anchor, index);
    }

    private long nanosOfFrames(int anchor, int index) {
        return format.nanos(timestamps.position(index) - timestamps.position(anchor));
    }

    private Timestamp timeOfFrame(int anchor, int frame) {
        return timestamps.get(anchor).plusNanos(format.nanos(frame - timestamps.position(anchor)));
    }
}
