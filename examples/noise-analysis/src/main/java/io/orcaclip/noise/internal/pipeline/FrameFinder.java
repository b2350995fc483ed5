package io.orcaclip.noise.internal.pipeline;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the frames in dated blocks of audio. Frames run across the joins between blocks. Each is placed by the date of
 * the block that holds its centre, so a node's drifting sample clock does not move rows off the wall clock.
 */
final class FrameFinder {
    /**
     * @param number hops from the epoch to its centre
     * @param offset where it starts in its batch's samples
     * @param padded whether some of its samples are made-up zeros
     */
    record Frame(long number, int offset, boolean padded) {}

    /** Frames with the samples that they need. Nothing changes those until the batch is recycled. */
    record Batch(float[] samples, List<Frame> frames) {}

    /** A frame that waits for its samples; {@code centre} counts samples from the start of the unbroken audio. */
    private record Waiting(long number, long centre) {}

    private final int rate;
    private final int hop;
    private final boolean pads;
    private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();

    /** Arrays to use again: a fresh one for each block would outlive the young generation and cost full collections. */
    private final ArrayDeque<float[]> spare = new ArrayDeque<>();

    /** The last samples, which end at position {@code length}. Empty between stretches of audio. */
    private float[] tail = {};

    private long length;
    private long next = Long.MIN_VALUE;
    /** When the audio so far ends, in samples since the epoch. */
    private long end;

    FrameFinder(int rate, int frameSize, boolean pads) {
        this.rate = rate;
        this.hop = frameSize / 2;
        this.pads = pads;
    }

    /** Takes audio that runs on from the last, unless {@link #cut()} came between. Returns the frames it completes. */
    Batch add(Instant start, float[] samples) {
        long time = start.getEpochSecond() * rate + Math.round(start.getNano() * (rate / 1e9));
        if (tail.length == 0) {
            tail = new float[hop];
            length = 0;
            next = Math.max(next, -Math.floorDiv(-time, hop));
        }
        end = time + samples.length;
        for (; next * hop < end; next++) {
            waiting.add(new Waiting(next, length + next * hop - time));
        }
        return append(samples, length + samples.length);
    }

    /** Ends the unbroken audio, and returns the frames that hang over its end, if those are wanted. */
    Batch cut() {
        Batch last = new Batch(tail, List.of());
        if (pads && tail.length > 0) {
            if (next * hop == end) {
                waiting.add(new Waiting(next++, length));
            }
            last = append(new float[hop], length);
        }
        waiting.clear();
        tail = new float[0];
        return last;
    }

    /** Takes back a batch whose samples are no longer needed. */
    void recycle(Batch batch) {
        spare.add(batch.samples());
    }

    private Batch append(float[] samples, long audioLength) {
        int size = tail.length + samples.length;
        float[] joined = spare.poll();
        if (joined == null || joined.length < size) {
            joined = new float[size + size / 16];
        }
        System.arraycopy(tail, 0, joined, 0, tail.length);
        System.arraycopy(samples, 0, joined, tail.length, samples.length);
        length += samples.length;
        long first = length - size;

        var frames = new ArrayList<Frame>();
        while (!waiting.isEmpty() && waiting.element().centre() + hop <= length) {
            Waiting frame = waiting.remove();
            long from = frame.centre() - hop;
            boolean padded = from < 0 || frame.centre() + hop > audioLength;
            if (from >= first && (pads || !padded)) {
                frames.add(new Frame(frame.number(), (int) (from - first), padded));
            }
        }
        // Keep two hops for a frame that still waits, and some more: if the next block is dated up to 0.1 s late,
        // its first frame is centred in this block.
        int keep = Math.min(size, 2 * hop + rate / 4);
        tail = Arrays.copyOfRange(joined, size - keep, size);
        return new Batch(joined, frames);
    }
}
