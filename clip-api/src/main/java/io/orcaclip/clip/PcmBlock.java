package io.orcaclip.clip;

import io.orcaclip.clip.stream.Chunk;
import io.orcaclip.clip.stream.Frame;
import io.orcaclip.hls.Gap;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;

/** Some seconds of a {@link PcmStream}. Immutable: it may be kept, and passed to other threads. */
public final class PcmBlock {
    /** What a block holds. */
    public enum Kind {
        /** Samples from the archive. */
        AUDIO,
        /** Zeros that stand for a gap. A long gap takes several blocks. */
        GAP,
        /** No frames: a followed node has sent nothing since {@link #start}. It comes again after each patience. */
        QUIET
    }

    private final Chunk chunk;
    private final Instant start;
    private final long frameOffset;
    private final int frames;
    private final int sampleRate;
    private final int channels;

    PcmBlock(Chunk chunk, Instant start, long frameOffset, int frames, ClipParams params) {
        this.chunk = chunk;
        this.start = start;
        this.frameOffset = frameOffset;
        this.frames = frames;
        this.sampleRate = params.sampleRate();
        this.channels = params.channel().count();
    }

    /** Returns what the block holds. */
    public Kind kind() {
        return chunk instanceof Chunk.Audio ? Kind.AUDIO : chunk instanceof Chunk.Silence ? Kind.GAP : Kind.QUIET;
    }

    /** Returns whether the block holds samples from the archive. */
    public boolean isAudio() {
        return kind() == Kind.AUDIO;
    }

    /**
     * Returns when the first frame sounded, by the block's own segment. Audio runs on sample by sample from one block
     * to the next, but a node's clocks drift apart, so this can differ from the last block's end: by 0.3 ms as a rule.
     */
    public Instant start() {
        return start;
    }

    /** Returns the start plus the time that the frames take. */
    public Instant end() {
        return start.plus(Frame.time(frames, sampleRate));
    }

    /** Returns how many frames came before this block, gaps included. */
    public long frameOffset() {
        return frameOffset;
    }

    /** Returns the length in frames. */
    public int frames() {
        return frames;
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the samples in a frame. */
    public int channels() {
        return channels;
    }

    /** Returns a new array of {@code frames() * channels()} interleaved samples. Full scale is 1, and peaks may pass it. */
    public float[] samples() {
        if (chunk instanceof Chunk.Audio audio) {
            return Arrays.copyOfRange(
                    audio.samples(), audio.firstFrame() * channels, (audio.firstFrame() + frames) * channels);
        }
        return new float[frames * channels];
    }

    /** Returns the whole gap that a {@link Kind#GAP} block belongs to. */
    public Optional<Gap> gap() {
        return chunk instanceof Chunk.Silence silence ? Optional.of(silence.gap()) : Optional.empty();
    }

    @Override
    public String toString() {
        return kind() + " at " + start + ", " + frames + " frames";
    }

    Chunk chunk() {
        return chunk;
    }

    void writeTo(WavWriter wav) throws IOException {
        if (chunk instanceof Chunk.Audio audio) {
            wav.write(audio.samples(), audio.firstFrame() * channels, frames * channels);
        } else {
            wav.writeSilence(frames);
        }
    }
}
