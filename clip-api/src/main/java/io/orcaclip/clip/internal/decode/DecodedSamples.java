package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.internal.demux.CodedFrames;

/**
 * The samples of a job, up to its first frame that could not be decoded.
 *
 * @param samples interleaved, in the channels that were asked for; the array may be longer than the frames
 * @param complete whether every frame was decoded
 * @param primed whether the decoder had the frames before
 */
public record DecodedSamples(float[] samples, int frames, int sampleRate, boolean complete, boolean primed) {
    static DecodedSamples nothing(CodedFrames frames) {
        return new DecodedSamples(new float[0], 0, frames.format().sampleRate(), false, false);
    }

    /** Makes stereo samples mono, with the very values that {@link ChannelMixer} would have given. */
    DecodedSamples mixedTo(Channel channel, float[] mono) {
        int first = channel == Channel.RIGHT ? 1 : 0;
        int second = channel == Channel.LEFT ? 0 : 1;
        for (int i = 0; i < frames; i++) {
            mono[i] = (samples[2 * i + first] + samples[2 * i + second]) * 0.5f;
        }
        return new DecodedSamples(mono, frames, sampleRate, complete, primed);
    }
}
