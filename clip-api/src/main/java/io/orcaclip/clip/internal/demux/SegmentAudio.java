package io.orcaclip.clip.internal.demux;

import io.orcaclip.hls.internal.timeline.Tolerance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The audio of one segment, up to its first damage. Nothing after damage is kept. Immutable. */
public final class SegmentAudio {
    /**
     * Frames with no break between them.
     *
     * @param offsetNanos how long after the segment's {@link #start} their first sample sounds. It is negative for
     *     samples that an edit list hides and for a frame begun in the segment before, and 0 without timestamps.
     */
    public record Run(CodedFrames frames, long offsetNanos) {}

    private final FrameIndex index;
    private final FrameTimes times;
    private final @Nullable AacLayout layout;
    private final @Nullable Timestamp start;
    private final List<Run> runs;

    SegmentAudio(FrameIndex index) {
        this(index, new FrameTimes(index, false), index.findLayout(), null);
    }

    private SegmentAudio(FrameIndex index, FrameTimes times, @Nullable AacLayout layout, @Nullable Timestamp start) {
        this.index = index;
        this.times = times;
        this.layout = layout;
        this.start = start != null ? start : earliest(times.first, index.payload);
        this.runs = runs(index.frames(layout), times, this.start);
    }

    /**
     * Returns when the segment begins on the container's clock: the earliest of its audio and its video, and not before
     * an edit list begins them. Null if its audio has no timestamp.
     */
    public @Nullable Timestamp start() {
        return start;
    }

    /**
     * Returns the audio in order of time; never empty. Frames that have their timestamp in the segment before are left
     * out until {@link #after} has joined them to it.
     */
    public List<Run> runs() {
        return runs;
    }

    /** Returns how long after the {@link #start} its first sample sounds. */
    public long fromNanos() {
        return runs.get(0).offsetNanos;
    }

    /** Returns how long after the {@link #start} its audio ends. */
    public long untilNanos() {
        Run last = runs.get(runs.size() - 1);
        return last.offsetNanos + last.frames.nanos();
    }

    /** Returns whether audio may be lost. An unfinished last frame is no damage: the next segment may finish it. */
    public boolean damaged() {
        return index.damaged() || times.jumpsBackward || lostHead();
    }

    /** Returns whether nothing tells the time of this audio: it begins midway, and has no timestamp. */
    public boolean lostHead() {
        return start == null && beginsMidway();
    }

    /** Returns whether a playlist's time for this segment cannot be that of its first sample. */
    public boolean startsOffPlaylist() {
        return index.payload.shifted || beginsMidway();
    }

    /** Returns whether this is AAC that cannot be decoded without the channel layout from an earlier segment. */
    public boolean lacksLayout() {
        return layout == null && index.format.needsAacLayout();
    }

    /** Returns this segment with the channel layout of another in the same stream, if it lacks one. */
    public SegmentAudio withLayoutOf(SegmentAudio other) {
        boolean helps = lacksLayout() && other.layout != null && other.index.format.matches(index.format);
        return helps ? new SegmentAudio(index, times, other.layout, start) : this;
    }

    /**
     * Returns this segment with what it needs of the one just before: the frames that straddle their border, and the
     * channel layout. It is {@code this} in the usual case, and if the two do not fit.
     */
    public SegmentAudio after(SegmentAudio previous) {
        return (beginsMidway() ? joinedTo(previous) : this).withLayoutOf(previous);
    }

    int pid() {
        return index.payload.pid;
    }

    private SegmentAudio joinedTo(SegmentAudio previous) {
        if (previous.index.damaged() || previous.times.jumpsBackward || previous.pid() != pid()) {
            return this;
        }
        Timestamp expected = previous.times.next;
        Timestamp inherited = index.timestamps.size() == 0 ? expected : null;
        Payload payload = index.payload.after(previous.index.payload, previous.index.end(), inherited);
        FrameIndex joined = FrameIndex.of(payload);
        if (joined == null
                || joined.begin != 0
                || payload.length - joined.end() != index.payload.length - index.end()
                || !joined.format.matches(previous.index.format)) {
            return this;
        }
        var joinedTimes = new FrameTimes(joined, true);
        Timestamp first = joinedTimes.first;
        boolean fits = (expected == null || first == null)
                // Without times to compare, only a frame that the two complete shows that nothing is lost between them.
                ? previous.index.end() < previous.index.payload.length
                : Tolerance.JITTER.allows(first.nanosSince(expected));
        return fits
                ? new SegmentAudio(joined, joinedTimes, layout != null ? layout : joined.findLayout(), start)
                : this;
    }

    private boolean beginsMidway() {
        return index.begin > 0 || index.payload.beginsMidway;
    }

    private static @Nullable Timestamp earliest(@Nullable Timestamp audio, Payload payload) {
        if (audio == null) {
            return null;
        }
        Timestamp heard =
                payload.editStart != null && audio.nanosSince(payload.editStart) < 0 ? payload.editStart : audio;
        return payload.videoStart != null && payload.videoStart.nanosSince(heard) < 0 ? payload.videoStart : heard;
    }

    private static List<Run> runs(CodedFrames frames, FrameTimes times, @Nullable Timestamp start) {
        if (start == null) {
            return List.of(new Run(frames, 0));
        }
        List<Run> runs = new ArrayList<>();
        for (FrameTimes.Span span : times.spans) {
            runs.add(new Run(frames.slice(span.from(), span.to()), span.time().nanosSince(start)));
        }
        return List.copyOf(runs);
    }
}
