package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.Channel;

/** Builds the wanted channels from a source's, one at a time. Mono is the mean, whatever ffmpeg's downmix would be. */
final class ChannelMixer {
    /** Copies one of the source's channels into an array. */
    interface Source {
        void read(int channel, float[] into, int offset, int frames);
    }

    private final Channel choice;
    private float[] scratch = new float[0];
    private float[] total = new float[0];

    ChannelMixer(Channel choice) {
        this.choice = choice;
    }

    int channels() {
        return choice.count();
    }

    void mix(Source source, int sourceChannels, int frames, float[] out, int firstFrame) {
        int right = Math.min(1, sourceChannels - 1);
        switch (choice) {
            case LEFT -> source.read(0, out, firstFrame, frames);
            case RIGHT -> source.read(right, out, firstFrame, frames);
            case MIX -> mean(source, sourceChannels, frames, out, firstFrame);
            case BOTH -> {
                interleave(read(source, 0, frames), frames, out, 2 * firstFrame);
                interleave(read(source, right, frames), frames, out, 2 * firstFrame + 1);
            }
        }
    }

    private void mean(Source source, int channels, int frames, float[] out, int offset) {
        // Every loop has one index for all its arrays, which is what the JIT can vectorize.
        total = total.length < frames ? new float[frames] : total;
        float[] sum = total;
        source.read(0, sum, 0, frames);
        for (int channel = 1; channel < channels; channel++) {
            float[] next = read(source, channel, frames);
            float scale = channel == channels - 1 ? 1f / channels : 1f;
            for (int i = 0; i < frames; i++) {
                sum[i] = (sum[i] + next[i]) * scale;
            }
        }
        System.arraycopy(sum, 0, out, offset, frames);
    }

    private float[] read(Source source, int channel, int frames) {
        scratch = scratch.length < frames ? new float[frames] : scratch;
        source.read(channel, scratch, 0, frames);
        return scratch;
    }

    private static void interleave(float[] plane, int frames, float[] out, int offset) {
        for (int i = 0; i < frames; i++) {
            out[offset + 2 * i] = plane[i];
        }
    }
}
