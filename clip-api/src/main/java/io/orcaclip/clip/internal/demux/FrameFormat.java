package io.orcaclip.clip.internal.demux;

/**
 * What all the frames of a stream share.
 *
 * @param sampleRate as the headers state it; HE-AAC decodes to twice that
 * @param layout the headers' code for the channels
 */
public record FrameFormat(Codec codec, int sampleRate, int layout, int samplesPerFrame) {
    /** Returns how many frames a fresh decoder gets wrong, because each builds on those before. */
    public int coldFrames() {
        return switch (codec) {
            // At a low rate this may be HE-AAC, whose upper band waits for a header that comes now and then.
            case AAC -> sampleRate > 24_000 ? 1 : 16;
            case MP3 -> 10; // The bit reservoir reaches back 511 bytes.
            case MP2, AC3, EAC3 -> 1;
        };
    }

    /** The same as {@code equals}, which for a record is slow the first time that it is called. */
    public boolean matches(FrameFormat other) {
        return matches(other.codec, other.sampleRate, other.layout, other.samplesPerFrame);
    }

    boolean matches(Codec otherCodec, int otherRate, int otherLayout, int otherSamples) {
        return codec == otherCodec
                && sampleRate == otherRate
                && layout == otherLayout
                && samplesPerFrame == otherSamples;
    }

    /** Returns the time that some frames take. */
    public long nanos(int frames) {
        long samples = (long) frames * samplesPerFrame;
        return samples / sampleRate * 1_000_000_000 + samples % sampleRate * 1_000_000_000 / sampleRate;
    }

    /** Returns whether the headers rule out a third channel. */
    public boolean isSurelyMonoOrStereo() {
        return codec == Codec.AAC && (layout == 1 || layout == 2);
    }

    /** Returns whether the headers leave the channels to an {@link AacLayout}. */
    boolean needsAacLayout() {
        return codec == Codec.AAC && layout == 0;
    }
}
