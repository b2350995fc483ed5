package io.orcaclip.training.internal.audio;

import io.orcaclip.training.AudioType;
import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Writes one audio file as its samples arrive. Closing it completes the file. */
interface AudioWriter extends Closeable {
    void write(float[] interleaved) throws IOException;

    static AudioWriter open(AudioType type, Path file, WavFormat format) throws IOException {
        if (type == AudioType.WAV) return new Wav(WavWriter.open(file, format));
        try {
            return new FlacWriter(file, format);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(
                    "FLAC needs ffmpeg's native libraries, which did not load (" + e + "). Set " + ExportSetting.AUDIO
                            + " to wav.",
                    e);
        }
    }

    record Wav(WavWriter wav) implements AudioWriter {
        @Override
        public void write(float[] interleaved) throws IOException {
            wav.write(interleaved);
        }

        @Override
        public void close() throws IOException {
            wav.close();
        }
    }
}
