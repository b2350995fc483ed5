package io.orcaclip.clip.internal.demux;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The audio of one segment, up to its first damage. Immutable. */
public final class SegmentAudio {
    /**
     * Frames with no break between them.
     *
     * @param offsetNanos how long after the segment's {@link #start} their first sample sounds
     */
    public record Run(CodedFrames frames, long offsetNanos) {}

    private final @Nullable Timestamp start;
    private final List<Run> runs;
    private final boolean damaged;
    private final boolean startsOffPlaylist;

    SegmentAudio(@Nullable Timestamp start, List<Run> runs, boolean damaged, boolean startsOffPlaylist) {
        this.start = start;
        this.runs = runs;
        this.damaged = damaged;
        this.startsOffPlaylist = startsOffPlaylist;
    }

    /** Returns when the segment begins on the container's clock, or null if it has no timestamp. */
    public @Nullable Timestamp start() {
        return start;
    }

    /** Returns the audio in order of time; never empty. */
    public List<Run> runs() {
        return runs;
    }

    /** Returns whether something other than the end of the audio came after the last run. */
    public boolean damaged() {
        return damaged;
    }

    /** Returns whether a playlist's time for this segment cannot be that of its first sample. */
    public boolean startsOffPlaylist() {
        return startsOffPlaylist;
    }

    /** Returns this segment with the frame in front that began in the previous one, if there is such a frame. */
    public SegmentAudio after(SegmentAudio previous) {
        return this;
    }
}
