package io.orcaclip.clip.decode;

/**
 * The samples of a job, up to its first frame that could not be decoded.
 *
 * @param samples interleaved, in the channels that were asked for; the array may be longer than the frames
 * @param complete whether every frame was decoded
 * @param primed whether the decoder had the frames before
 */
public record Decoded(float[] samples, int frames, int sampleRate, boolean complete, boolean primed) {
    static Decoded nothing(Job job) {
        return new Decoded(new float[0], 0, job.frames().format().sampleRate(), false, false);
    }
}
