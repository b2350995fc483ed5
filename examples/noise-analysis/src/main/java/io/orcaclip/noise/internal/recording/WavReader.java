package io.orcaclip.noise.internal.recording;

import io.orcaclip.wav.WavHeader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The samples of a WAV file. */
final class WavReader implements SampleReader {
    private static final int BUFFER_BYTES = 1 << 16;

    private final InputStream in;
    private final WavHeader header;
    private final int channel;
    private final int sampleBytes;
    final int frameBytes;
    private final ByteBuffer bytes;
    private final double fullScale;
    private final short[] shorts;

    WavReader(InputStream in, long fileSize, int channel) throws IOException {
        this.in = in;
        this.header = WavHeader.read(in, fileSize);
        this.channel = channel;
        sampleBytes = header.bitsPerSample() / 8;
        frameBytes = sampleBytes * header.channels();
        shorts = new short[frameBytes == 2 ? BUFFER_BYTES / 2 : 0];
        fullScale = sampleBytes == 1 ? 127 / 128.0 : FULL_SCALE;
        bytes = ByteBuffer.allocate(Math.max(BUFFER_BYTES, frameBytes)).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public int sampleRate() {
        return header.sampleRate();
    }

    @Override
    public int channels() {
        return header.channels();
    }

    @Override
    public int read(double[] into, int offset, int count) throws IOException {
        int clipped = 0;
        for (int done = 0; done < count; ) {
            int frames = Math.min(count - done, bytes.capacity() / frameBytes);
            if (in.readNBytes(bytes.array(), 0, frames * frameBytes) < frames * frameBytes) {
                throw new EOFException();
            }
            clipped += frameBytes == 2 && sampleBytes == 2
                    ? convertMono16(into, offset + done, frames)
                    : channel == MIX ? mix(into, offset + done, frames) : convert(into, offset + done, frames);
            done += frames;
        }
        return clipped;
    }

    /** What most recorders write. */
    private int convertMono16(double[] into, int offset, int frames) {
        int largestBelow = (int) (FULL_SCALE * 0x1p15);
        int clipped = 0;
        bytes.asShortBuffer().get(shorts, 0, frames);
        for (int i = 0; i < frames; i++) {
            int sample = shorts[i];
            into[offset + i] = sample * 0x1p-15;
            if ((char) (sample + largestBelow) > 2 * largestBelow) { // One comparison serves both signs.
                clipped++;
            }
        }
        return clipped;
    }

    private int convert(double[] into, int offset, int frames) {
        int clipped = 0;
        for (int i = 0, at = channel * sampleBytes; i < frames; i++, at += frameBytes) {
            double sample = sampleAt(at);
            into[offset + i] = sample;
            if (Math.abs(sample) >= fullScale) {
                clipped++;
            }
        }
        return clipped;
    }

    private int mix(double[] into, int offset, int frames) {
        int clipped = 0;
        for (int i = 0; i < frames; i++) {
            double sum = 0;
            boolean atFullScale = false;
            for (int at = 0; at < frameBytes; at += sampleBytes) {
                double sample = sampleAt(i * frameBytes + at);
                sum += sample;
                atFullScale |= Math.abs(sample) >= fullScale;
            }
            into[offset + i] = sum / channels();
            clipped += atFullScale ? 1 : 0;
        }
        return clipped;
    }

    private double sampleAt(int at) {
        if (sampleBytes == 2) {
            return bytes.getShort(at) * 0x1p-15;
        }
        return switch (sampleBytes) {
            case 1 -> ((bytes.get(at) & 0xFF) - 128) * 0x1p-7;
            case 3 -> ((bytes.getShort(at + 1) << 8) | (bytes.get(at) & 0xFF)) * 0x1p-23;
            case 4 -> header.isFloat() ? bytes.getFloat(at) : bytes.getInt(at) * 0x1p-31;
            default -> bytes.getDouble(at);
        };
    }

    @Override
    public void skip(long count) throws IOException {
        in.skipNBytes(count * frameBytes);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
