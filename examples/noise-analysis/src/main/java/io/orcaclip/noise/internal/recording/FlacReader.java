package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;

/** The samples of a FLAC file. */
final class FlacReader implements SampleReader {
    private final InputStream in;
    final FlacInfo info;
    private final int channel;
    private final FlacDecoder decoder;
    private int[] plane = {};
    private double[] block = {};
    private final BitSet atFullScale = new BitSet();
    private int length;
    private long position;
    private long endBefore;
    private long firstNumber = -1;

    FlacReader(InputStream in, int channel) throws IOException {
        this.in = in;
        this.info = FlacInfo.read(in);
        this.channel = channel;
        try {
            decoder = new FlacDecoder(in, info);
        } catch (LinkageError e) {
            throw new IOException("FLAC needs ffmpeg's libraries, which did not load here; convert it to WAV", e);
        }
    }

    @Override
    public int sampleRate() {
        return info.sampleRate();
    }

    @Override
    public int channels() {
        return info.channels();
    }

    /** Returns the number that the file gives its first frame. In files cut from one stream, the numbers run on. */
    long firstNumber() throws IOException {
        if (firstNumber < 0) {
            length = decoder.next();
            if (length == 0 ? !decoder.hasSeenNothing() : decoder.end() > length && !decoder.isFirstBlock()) {
                throw new IOException("its FLAC audio is damaged at its start, so the rest cannot be dated");
            }
            firstNumber = decoder.end() - length;
            if (length > 0) {
                convert();
            }
        }
        return firstNumber;
    }

    @Override
    public int read(double[] into, int offset, int count) throws IOException {
        int clipped = 0;
        long from = firstNumber() + position;
        position += count;
        for (int done = 0; done < count; ) {
            int used = reach(from + done);
            int frames = Math.min(count - done, length - used);
            System.arraycopy(block, used, into, offset + done, frames);
            clipped += atFullScale.isEmpty()
                    ? 0
                    : atFullScale.get(used, used + frames).cardinality();
            done += frames;
        }
        return clipped;
    }

    @Override
    public void skip(long count) {
        position += count;
    }

    /** Decodes up to the block that holds a frame, and returns the frame's place in it. */
    private int reach(long frame) throws IOException {
        while (decoder.end() <= frame) {
            endBefore = decoder.end();
            length = decoder.next();
            if (length == 0) {
                throw new IOException("its FLAC audio is damaged or cut short after "
                        + (decoder.end() - firstNumber) / sampleRate() + " s");
            }
            if (decoder.end() > frame) {
                convert();
            }
        }
        long first = decoder.end() - length;
        if (frame < first) {
            throw new Hole("its FLAC audio is damaged between " + (endBefore - firstNumber) / sampleRate() + " and "
                    + (first - firstNumber + sampleRate() - 1) / sampleRate() + " s");
        }
        return (int) (frame - first);
    }

    private void convert() {
        if (plane.length < length) {
            plane = new int[length];
            block = new double[length];
        }
        int first = Math.max(0, channel);
        int count = channel == MIX ? channels() : 1;
        double scale = 0x1p-31 / count;
        Arrays.fill(block, 0);
        atFullScale.clear();
        for (int c = first; c < first + count; c++) {
            decoder.copy(c, plane);
            for (int i = 0; i < length; i++) {
                block[i] += plane[i] * scale;
                if (Math.abs(plane[i] * 0x1p-31) >= FULL_SCALE) {
                    atFullScale.set(i);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        in.close();
    }
}
