package io.orcaclip.noise.internal.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One channel of a file, read forwards, with full scale at 1. */
public sealed interface SampleReader extends Closeable permits WavReader, FlacReader {
    /** In place of a channel's number: the mean of all. */
    int MIX = -1;

    /** A sample this large counts as full scale. It is just below the largest value of a 12-bit converter. */
    double FULL_SCALE = 0.999;

    /** Some of the samples asked for are damaged. They count as read, and later ones may be undamaged. */
    final class Hole extends IOException {
        private static final long serialVersionUID = 1;

        Hole(String message) {
            super(message);
        }
    }

    /** Reads a file's header, from its zip if that is already open. */
    static SampleReader open(AudioLocation location, @Nullable ZipFile zip, int channel) throws IOException {
        InputStream in = location.open(zip);
        try {
            return location.isFlac() ? new FlacReader(in, channel) : new WavReader(in, location.size(), channel);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Returns the frames in a second. */
    int sampleRate();

    /** Returns how many channels the file has. */
    int channels();

    /** Reads exactly {@code count} samples, and returns how many are at full scale: in a mix, in any of the channels. */
    int read(double[] into, int offset, int count) throws IOException;

    /** Passes over exactly {@code count} samples. */
    void skip(long count) throws IOException;
}
