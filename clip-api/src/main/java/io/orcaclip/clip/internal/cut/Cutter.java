package io.orcaclip.clip.internal.cut;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.decode.Resampler;
import io.orcaclip.clip.internal.place.NeededAudio;
import io.orcaclip.clip.internal.place.StreamPart;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives every sample its frame in a window, and accounts for every frame: exactly {@code round(duration x rate)} come
 * out, as audio or as gaps. For one thread.
 */
public final class Cutter implements AutoCloseable {
    /** Where the last samples began: in time, and in frames at their own rate from the window's start. */
    private record Mark(Instant time, long frame, int rate) {}

    private final Supplier<Optional<StreamPart>> parts;
    private final IntFunction<Resampler> resamplerFromRate;
    private final WindowFrames out;
    private final int channels;

    private @Nullable ContinuousAudio audio;
    private @Nullable Mark last;

    /** Samples from just before the window, for the resampler. */
    private StreamPart.@Nullable Samples leadIn;

    /** The window of a live stream has no practical end. */
    public Cutter(
            Window window,
            int rate,
            int channels,
            Supplier<Optional<StreamPart>> parts,
            IntFunction<Resampler> resamplerFromRate) {
        this.parts = parts;
        this.resamplerFromRate = resamplerFromRate;
        this.out = new WindowFrames(window, rate);
        this.channels = channels;
    }

    /** Returns the next chunk, or nothing at the end. A gap comes only once it is known whether audio follows. */
    public Optional<Chunk> next() {
        while (!out.hasChunk() && out.filled() < out.count) {
            StreamPart part = parts.get().orElse(null);
            if (part instanceof StreamPart.Samples samples) {
                add(samples);
            } else if (part instanceof StreamPart.Missing missing) {
                endAudio();
                leadIn = null;
                out.gaps.add(missing);
            } else if (part instanceof StreamPart.Quiet) {
                if (audio != null) {
                    audio.release(true, out::add);
                }
                out.addQuiet();
            }
            if (part == null || (audio != null && audio.covers(out.count))) {
                endAudio();
                out.finish();
            }
        }
        return out.poll();
    }

    /** Returns whether the window has any audio, as far as the chunks so far, and the next, tell. */
    public boolean hasAudio() {
        return out.hasAudio() || (audio != null && audio.sourceEnd() > 0);
    }

    private void add(StreamPart.Samples all) {
        long byTime = FrameMath.framesBetween(out.window.start(), all.start(), all.rate());
        StreamPart.Samples samples = all;
        if (audio == null && out.filled() == 0 && byTime + all.frames() <= 0) {
            leadIn = copyOfEnd(all, all.frames());
            return;
        }
        if (audio == null && out.filled() == 0 && all.rate() != out.rate && -byTime > all.rate() / 4) {
            // What lies well before the window need not be resampled.
            int skipped = (int) -byTime - all.rate() / 10;
            leadIn = copyOfEnd(all, skipped);
            samples = all.slice(skipped, all.frames());
            byTime += skipped;
        }
        if (audio == null || !continues(audio, samples, byTime)) {
            endAudio();
            audio = startAudio(samples, firstFrame(samples, byTime));
        }
        last = new Mark(samples.start(), audio.sourceEnd(), samples.rate());
        audio.add(samples, out::add);
    }

    /** Copies what a resampler can need of the samples before a frame, since their array will be used again. */
    private StreamPart.Samples copyOfEnd(StreamPart.Samples samples, int end) {
        StreamPart.Samples last = samples.slice(Math.max(0, end - samples.rate() * 11 / 10), end);
        int from = last.firstFrame() * channels;
        float[] copy = Arrays.copyOfRange(last.samples(), from, from + last.frames() * channels);
        return new StreamPart.Samples(last.segment(), last.start(), copy, 0, last.frames(), last.rate());
    }

    /** Drift between a node's clocks is left alone. More than that would shift the audio, so it starts afresh. */
    private static boolean continues(ContinuousAudio audio, StreamPart.Samples samples, long byTime) {
        long allowed = FrameMath.frameAt(Tolerance.CLOSED_HOLE.nanos, samples.rate())
                + audio.sourceFrames() / NeededAudio.DRIFT_ALLOWED;
        return samples.rate() == audio.sourceRate() && Math.abs(byTime - audio.sourceEnd()) <= allowed;
    }

    /** Returns the frame, at the source's rate, on which new audio begins. */
    private long firstFrame(StreamPart.Samples samples, long byTime) {
        int rate = samples.rate();
        long next = FrameMath.frameAt(FrameMath.timeOf(out.filled(), out.rate), rate);
        if (out.gaps.isEmpty()
                && (out.hasAudio() || byTime > 0)
                && Math.abs(byTime - next) <= FrameMath.frameAt(Tolerance.CLOSED_HOLE.nanos, rate)) {
            // No gap was reported, so it joins what came before.
            return FrameMath.atOtherRate(next, rate, out.rate) > out.filled() ? next - 1 : next;
        }
        if (last == null || last.rate != rate) {
            return byTime;
        }
        // After a gap, audio keeps its exact distance from the audio before, where that agrees with its own time.
        long byDistance = last.frame + FrameMath.framesBetween(last.time, samples.start(), rate);
        return Math.abs(byDistance - byTime) <= FrameMath.frameAt(Tolerance.DATE_ROUNDING.nanos, rate)
                ? byDistance
                : byTime;
    }

    private ContinuousAudio startAudio(StreamPart.Samples samples, long frame) {
        int rate = samples.rate();
        out.resumeAt(FrameMath.atOtherRate(frame, rate, out.rate), samples.start());
        audio = new ContinuousAudio(
                frame, rate, out.rate, channels, rate == out.rate ? null : resamplerFromRate.apply(rate));
        audio.leadIn(leadIn);
        leadIn = null;
        return audio;
    }

    private void endAudio() {
        if (audio != null) {
            audio.finish(out::add);
            close();
        }
    }

    @Override
    public void close() {
        if (audio != null) {
            audio.close();
            audio = null;
        }
    }
}
