package io.orcaclip.noise.recording;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The samples of a FLAC file. The decoder is loaded for the first sample, not for the header. */
final class FlacSamples implements Samples {
    private final InputStream in;
    private final FlacInfo info;
    private final int channel;
    private @Nullable FlacDecoder decoder;
    private int[] plane = {};
    private double[] block = {};
    private int length;
    private int used;
    private long decoded;

    FlacSamples(InputStream in, int channel) throws IOException {
        this.in = in;
        this.info = FlacInfo.read(in);
        this.channel = channel;
    }

    @Override
    public int sampleRate() {
        return info.sampleRate();
    }

    @Override
    public int channels() {
        return info.channels();
    }

    @Override
    public boolean isComplete() {
        return info.frames() > 0;
    }

    @Override
    public long countFrames() throws IOException {
        if (isComplete()) {
            return info.frames();
        }
        for (int frames = decoder().next(); frames > 0; frames = decoder().next()) {
            decoded += frames;
        }
        if (!decoder().isAtEnd()) {
            throw damaged();
        }
        return decoded;
    }

    @Override
    public void read(double[] into, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int frames = Math.min(count - done, available());
            System.arraycopy(block, used, into, offset + done, frames);
            used += frames;
            done += frames;
        }
    }

    @Override
    public void skip(long count) throws IOException {
        for (long left = count; left > 0; ) {
            int frames = (int) Math.min(left, available());
            used += frames;
            left -= frames;
        }
    }

    private int available() throws IOException {
        if (used == length) {
            used = 0;
            length = decoder().next();
            if (length == 0) {
                throw damaged();
            }
            decoded += length;
            convert();
        }
        return length - used;
    }

    private void convert() throws IOException {
        if (plane.length < length) {
            plane = new int[length];
            block = new double[length];
        }
        int first = Math.max(0, channel);
        int count = channel == MIX ? channels() : 1;
        double scale = 0x1p-31 / count;
        Arrays.fill(block, 0);
        for (int c = first; c < first + count; c++) {
            decoder().copy(c, plane);
            for (int i = 0; i < length; i++) {
                block[i] += plane[i] * scale;
            }
        }
    }

    private IOException damaged() {
        return new IOException("its FLAC audio is damaged or cut short after " + decoded / sampleRate() + " s");
    }

    private FlacDecoder decoder() throws IOException {
        if (decoder == null) {
            try {
                decoder = new FlacDecoder(in, info);
            } catch (LinkageError e) {
                throw new IOException("FLAC needs ffmpeg's libraries, which did not load here; convert it to WAV", e);
            }
        }
        return decoder;
    }

    @Override
    public void close() throws IOException {
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
        in.close();
    }
}
