package io.orcaclip.clip;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.hls.Gap;
import java.nio.FloatBuffer;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** Some seconds of a {@link PcmStream}. Immutable: it may be kept, and passed to other threads. */
public final class PcmBlock {
    /** What a block holds. */
    public enum Kind {
        /** Samples from the archive, or the {@linkplain PcmBlock#isPadding padding} after them. */
        AUDIO,
        /** Zeros that stand for a gap. A long gap takes several blocks. */
        GAP,
        /** No frames: a followed node has sent nothing since {@link #start}. It comes again after each patience. */
        QUIET
    }

    private final Chunk chunk;
    private final int sampleRate;
    private final int channels;

    /** Copies the chunk's samples, since its stream will use their array again. */
    PcmBlock(Chunk chunk, int sampleRate, int channels) {
        this.chunk = chunk instanceof Chunk.Audio audio ? audio.copy(channels) : chunk;
        this.sampleRate = sampleRate;
        this.channels = channels;
    }

    /**
     * Returns a block of audio with a copy of some interleaved samples, for testing code that takes blocks. Its frame
     * offset is 0.
     *
     * @throws IllegalArgumentException unless the rate and the channels are positive and the frames are whole
     */
    public static PcmBlock of(Instant start, int sampleRate, int channels, float[] samples) {
        if (sampleRate < 1 || channels < 1 || samples.length % channels != 0) {
            throw new IllegalArgumentException(samples.length + " samples at " + sampleRate
                    + " Hz are not whole frames of " + channels + " channels.");
        }
        return new PcmBlock(
                new Chunk.Audio(0, Objects.requireNonNull(start), samples.length / channels, samples, 0, null, 0),
                sampleRate,
                channels);
    }

    /**
     * Returns a whole gap as one block, for testing code that takes blocks. Its frame offset is 0.
     *
     * @throws IllegalArgumentException unless the rate and the channels are positive and the zeros fit one array
     */
    public static PcmBlock of(Gap gap, int sampleRate, int channels) {
        long frames = FrameMath.frameAt(gap.window().duration(), sampleRate);
        if (sampleRate < 1 || channels < 1 || frames > Integer.MAX_VALUE / channels) {
            throw new IllegalArgumentException(
                    gap + " at " + sampleRate + " Hz in " + channels + " channels does not make one block.");
        }
        return new PcmBlock(new Chunk.Silence(0, gap.start(), frames, gap, null), sampleRate, channels);
    }

    /** Returns what the block holds. */
    public Kind kind() {
        return chunk instanceof Chunk.Silence ? Kind.GAP : chunk instanceof Chunk.Quiet ? Kind.QUIET : Kind.AUDIO;
    }

    /** Returns whether the kind is {@link Kind#AUDIO}. */
    public boolean isAudio() {
        return kind() == Kind.AUDIO;
    }

    /** Returns whether these are the zeros that complete a window whose recording ended under 100 ms early. */
    public boolean isPadding() {
        return chunk instanceof Chunk.Padding;
    }

    /** Returns whether this is audio whose time the timestamps in its segment confirmed or set. */
    public boolean confirmed() {
        return chunk instanceof Chunk.Audio audio
                && (audio.segment() == null || audio.segment().confirmed());
    }

    /**
     * Returns when the first frame sounded, by the block's own segment. Audio runs on sample by sample from one block
     * to the next, but a node's clocks drift apart, so this can differ from the last block's end: by 0.3 ms as a rule.
     */
    public Instant start() {
        return chunk.start();
    }

    /** Returns the start plus the time that the frames take. */
    public Instant end() {
        return start().plus(FrameMath.timeOf(frames(), sampleRate));
    }

    /** Returns how many frames came before this block, gaps included. */
    public long frameOffset() {
        return chunk.frameOffset();
    }

    /** Returns the length in frames. */
    public int frames() {
        return (int) chunk.frames();
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the samples in a frame. */
    public int channels() {
        return channels;
    }

    /**
     * Returns a new array of {@code frames() * channels()} interleaved samples. Full scale is 1, and peaks may pass it.
     * Every call copies about 2 MB, so call it once for a block, or use {@link #buffer}.
     */
    public float[] samples() {
        return chunk instanceof Chunk.Audio audio ? audio.samples().clone() : new float[frames() * channels];
    }

    /** Returns the {@link #samples} as a read-only view with a position of its own. Audio is not copied. */
    public FloatBuffer buffer() {
        return FloatBuffer.wrap(chunk instanceof Chunk.Audio audio ? audio.samples() : samples())
                .asReadOnlyBuffer();
    }

    /** Returns the whole gap that a {@link Kind#GAP} block belongs to. */
    public Optional<Gap> gap() {
        return chunk instanceof Chunk.Silence silence ? Optional.of(silence.gap()) : Optional.empty();
    }

    @Override
    public String toString() {
        return kind() + " at " + start() + ", " + frames() + " frames";
    }
}
