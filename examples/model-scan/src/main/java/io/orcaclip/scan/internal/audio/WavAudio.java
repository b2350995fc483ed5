package io.orcaclip.scan.internal.audio;

import io.orcaclip.clip.Channel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Reads a short WAV file as a model hears the archive: one channel, at its rate. */
public final class WavAudio {
    private static final int LONGEST_SECONDS = 180;
    /** The filter's half length, in samples of the lower rate, and its cut-off. Both are near ffmpeg's. */
    private static final int TAPS = 16;

    private static final double PASSBAND = 0.97;

    private WavAudio() {}

    public static float[] read(Path file, Channel channel, int rate) throws IOException {
        try (AudioInputStream stored = AudioSystem.getAudioInputStream(file.toFile())) {
            float storedRate = stored.getFormat().getSampleRate();
            int channels = stored.getFormat().getChannels();
            var floats = new AudioFormat(
                    AudioFormat.Encoding.PCM_FLOAT,
                    storedRate,
                    Float.SIZE,
                    channels,
                    channels * Float.BYTES,
                    storedRate,
                    false);
            int most = Math.round(storedRate) * LONGEST_SECONDS * floats.getFrameSize();
            byte[] bytes = AudioSystem.getAudioInputStream(floats, stored).readNBytes(most + floats.getFrameSize());
            if (bytes.length == 0 || bytes.length > most) {
                throw new IllegalArgumentException(file + " is empty, or over " + LONGEST_SECONDS
                        + " s long. An example" + " is a clip of the sound that you are looking for.");
            }
            FloatBuffer samples =
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
            return resampled(mono(samples, channels, channel), storedRate / (double) rate);
        } catch (UnsupportedAudioFileException e) {
            throw new IllegalArgumentException(
                    file + " is no WAV file of plain samples. Convert it, as with: ffmpeg -i FILE example.wav", e);
        }
    }

    private static float[] mono(FloatBuffer samples, int channels, Channel channel) {
        int first = channel == Channel.RIGHT && channels > 1 ? 1 : 0;
        int count = channel == Channel.MIX ? channels : 1;
        float[] mono = new float[samples.limit() / channels];
        for (int frame = 0; frame < mono.length; frame++) {
            for (int i = first; i < first + count; i++) {
                mono[frame] += samples.get(frame * channels + i) / count;
            }
        }
        return mono;
    }

    /** Interpolates with a sinc under a Hann window. {@code step} is the input samples for each output sample. */
    private static float[] resampled(float[] input, double step) {
        if (step == 1) {
            return input;
        }
        double reach = TAPS * Math.max(1, step);
        double cutOff = PASSBAND / Math.max(1, step);
        float[] output = new float[(int) Math.max(1, Math.round(input.length / step))];
        for (int i = 0; i < output.length; i++) {
            double centre = i * step;
            double sum = 0;
            for (int j = (int) Math.max(0, Math.ceil(centre - reach)); j <= centre + reach && j < input.length; j++) {
                double x = Math.PI * (j - centre);
                double sinc = x == 0 ? cutOff : Math.sin(cutOff * x) / x;
                sum += input[j] * sinc * (0.5 + 0.5 * Math.cos(x / reach));
            }
            output[i] = (float) sum;
        }
        return output;
    }
}
