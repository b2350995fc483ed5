package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.Recording;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Audio that runs on sample by sample, through one file or many. Times are nanoseconds since the epoch. */
public final class ContinuousAudio {
    public static final long SECOND = 1_000_000_000;

    /** {@code frames} frames of a file from its frame {@code first}, which is frame {@code offset} of the run. */
    public record Part(Recording recording, long first, long frames, long offset) {}

    public final long start;
    public final int sampleRate;
    private final NavigableMap<Long, Part> partsByOffset = new TreeMap<>();
    private long frames;

    ContinuousAudio(long start, int sampleRate) {
        this.start = start;
        this.sampleRate = sampleRate;
    }

    /** Returns the nearest number of frames to a length of time. */
    static long framesIn(long nanos, int sampleRate) {
        return Math.floorDiv(nanos, SECOND) * sampleRate
                + (Math.floorMod(nanos, SECOND) * sampleRate + SECOND / 2) / SECOND;
    }

    static long nanosOf(long frames, int sampleRate) {
        return frames / sampleRate * SECOND + frames % sampleRate * SECOND / sampleRate;
    }

    public void append(Recording recording, long first, long count) {
        partsByOffset.put(frames, new Part(recording, first, count, frames));
        frames += count;
    }

    public long frames() {
        return frames;
    }

    long end() {
        return start + nanosOf(frames, sampleRate);
    }

    /** Returns the frame nearest a time, from 0 to {@link #frames}. */
    long frameAt(long time) {
        return Math.max(0, Math.min(frames, framesIn(time - start, sampleRate)));
    }

    public Part partAt(long frame) {
        return Objects.requireNonNull(partsByOffset.floorEntry(frame)).getValue();
    }
}
