package io.orcaclip.clip.internal.decode;

/**
 * The samples of a job, up to its first frame that could not be decoded.
 *
 * @param samples interleaved, in the channels that were asked for; the array may be longer than the frames
 * @param complete whether every frame was decoded
 * @param primed whether the decoder had the frames before
 */
public record DecodedSamples(float[] samples, int frames, int sampleRate, boolean complete, boolean primed) {
    static DecodedSamples nothing(DecodeJob job) {
        return new DecodedSamples(new float[0], 0, job.frames().format().sampleRate(), false, false);
    }
}
