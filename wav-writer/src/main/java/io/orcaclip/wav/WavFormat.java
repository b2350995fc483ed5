package io.orcaclip.wav;

import java.util.Objects;

/**
 * The shape of the audio in a WAV file.
 *
 * @param sampleRate frames a second, at least 1
 * @param channels samples in a frame, from 1 to 1,024
 * @param sampleFormat how each sample is stored
 */
public record WavFormat(int sampleRate, int channels, SampleFormat sampleFormat) {
    private static final int MAX_CHANNELS = 1024;

    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException if a WAV header cannot hold them
     */
    public WavFormat {
        Objects.requireNonNull(sampleFormat, "sampleFormat");
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException("channels must be from 1 to " + MAX_CHANNELS + ", not " + channels);
        }
        int highestRate = Integer.MAX_VALUE / (channels * sampleFormat.bytes());
        if (sampleRate < 1 || sampleRate > highestRate) {
            throw new IllegalArgumentException(
                    "the sample rate must be from 1 to " + highestRate + " Hz, not " + sampleRate);
        }
    }

    /**
     * {@return the size in bytes of the whole file that {@link WavWriter} makes of so many frames}
     *
     * @param frames zero or more
     */
    public long fileSize(long frames) {
        return Layout.of(this, frames).fileSize();
    }

    int frameBytes() {
        return channels * sampleFormat.bytes();
    }
}
