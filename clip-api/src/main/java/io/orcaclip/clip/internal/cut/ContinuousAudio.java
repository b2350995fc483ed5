package io.orcaclip.clip.internal.cut;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.decode.Resampler;
import io.orcaclip.clip.internal.place.NeededAudio;
import io.orcaclip.clip.internal.place.PlacedSegment;
import io.orcaclip.clip.internal.place.StreamPart;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Unbroken audio on a stream's grid of frames. It is placed once, by its first samples, and then runs on sample by
 * sample. Source frames and output frames both count from the stream's start.
 */
final class ContinuousAudio implements AutoCloseable {
    /** Input whose output is not complete yet. */
    private record Input(PlacedSegment segment, Instant start, long sourceFrame, long end) {}

    private final int sourceRate;
    private final int rate;
    private final int channels;
    private final long firstSourceFrame;
    private final @Nullable Resampler resampler;
    private final Deque<Input> inputs = new ArrayDeque<>();
    private long sourceEnd;

    /** The resampler's output that has not been given out, and its first frame. */
    private float[] resampled = new float[0];

    private long resampledStart;

    /** The resampler is null if the rates are equal. */
    ContinuousAudio(long sourceFrame, int sourceRate, int rate, int channels, @Nullable Resampler resampler) {
        this.sourceRate = sourceRate;
        this.rate = rate;
        this.channels = channels;
        this.firstSourceFrame = sourceFrame;
        this.sourceEnd = sourceFrame;
        this.resampler = resampler;
    }

    /** Feeds the resampler what came before the run, from a point where both grids meet, so that its phase is exact. */
    void leadIn(StreamPart.@Nullable Samples before) {
        if (resampler == null) {
            return;
        }
        int period = sourceRate
                / BigInteger.valueOf(sourceRate).gcd(BigInteger.valueOf(rate)).intValue();
        long origin = Math.floorDiv(firstSourceFrame - context(), period) * period;
        int frames = (int) (firstSourceFrame - origin);
        float[] lead = new float[frames * channels];
        if (before != null && before.rate() == sourceRate) {
            int known = Math.min(frames, before.frames());
            int from = before.firstFrame() + before.frames() - known;
            System.arraycopy(before.samples(), from * channels, lead, (frames - known) * channels, known * channels);
        }
        resampledStart = output(origin);
        append(resampler.push(lead, 0, lead.length));
    }

    int sourceRate() {
        return sourceRate;
    }

    long sourceEnd() {
        return sourceEnd;
    }

    long sourceFrames() {
        return sourceEnd - firstSourceFrame;
    }

    /** Returns whether every output frame before one is decided by the input so far. */
    boolean covers(long frame) {
        return output(sourceEnd - (resampler == null ? 0 : context())) >= frame;
    }

    void add(StreamPart.Samples input, Consumer<Chunk.Audio> out) {
        var next = new Input(input.segment(), input.start(), sourceEnd, output(sourceEnd + input.frames()));
        sourceEnd += input.frames();
        if (resampler == null) {
            out.accept(chunk(next, next.sourceFrame, input.samples(), input.firstFrame(), input.frames()));
            return;
        }
        inputs.add(next);
        append(resampler.push(input.samples(), input.firstFrame() * channels, input.frames() * channels));
        release(false, out);
    }

    /** Gives out the rest. Nothing may be added afterwards. */
    void finish(Consumer<Chunk.Audio> out) {
        if (resampler != null) {
            float[] leadOut = new float[context() * channels];
            append(resampler.push(leadOut, 0, leadOut.length));
            append(resampler.finish());
            release(false, out);
            if (!inputs.isEmpty()) {
                throw new IllegalStateException("The resampler gave less audio than it took.");
            }
        }
    }

    /** Gives out the resampled inputs that are complete and, if asked, what there is of the next. */
    void release(boolean partly, Consumer<Chunk.Audio> out) {
        long available = resampledStart + resampled.length / channels;
        long given = resampledStart;
        while (!inputs.isEmpty() && (partly || inputs.getFirst().end <= available)) {
            Input input = inputs.getFirst();
            long from = Math.max(given, output(input.sourceFrame));
            long to = Math.min(available, input.end);
            if (from < to) {
                out.accept(chunk(input, from, resampled, (int) (from - resampledStart), (int) (to - from)));
                given = to;
            }
            if (input.end > available) {
                break;
            }
            inputs.removeFirst();
        }
        if (given > resampledStart) {
            resampled = Arrays.copyOfRange(resampled, (int) (given - resampledStart) * channels, resampled.length);
            resampledStart = given;
        }
    }

    private Chunk.Audio chunk(Input input, long frame, float[] samples, int firstFrame, int frames) {
        Duration inputTime = FrameMath.timeOf(input.sourceFrame, sourceRate);
        Instant start = input.start.plus(FrameMath.timeOf(frame, rate).minus(inputTime));
        long segmentOffset =
                FrameMath.frameAt(inputTime.minus(Duration.between(input.segment.start(), input.start)), rate);
        return new Chunk.Audio(frame, start, frames, samples, firstFrame, input.segment, segmentOffset);
    }

    private void append(float[] more) {
        int length = resampled.length;
        resampled = Arrays.copyOf(resampled, length + more.length);
        System.arraycopy(more, 0, resampled, length, more.length);
    }

    private long output(long sourceFrame) {
        return FrameMath.atOtherRate(sourceFrame, sourceRate, rate);
    }

    private int context() {
        return (int) FrameMath.frameAt(NeededAudio.RESAMPLER_CONTEXT, sourceRate);
    }

    @Override
    public void close() {
        if (resampler != null) {
            resampler.close();
        }
    }
}
