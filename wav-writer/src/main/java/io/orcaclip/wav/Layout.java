package io.orcaclip.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Where the bytes of a file of a given length go. The header is the plainest that can describe the audio, since
 * that is what most programs read: 44 bytes for mono or stereo integers, a {@code fact} chunk for floats,
 * WAVE_FORMAT_EXTENSIBLE past two channels, and RF64 (EBU Tech 3306) only when 32-bit sizes are too small.
 */
record Layout(WavFormat format, long frames, boolean rf64) {
    static final int PCM = 1;
    static final int IEEE_FLOAT = 3;
    static final int EXTENSIBLE = 0xFFFE;

    /** The largest 32-bit size. RF64 writes it to mean "see the ds64 chunk". */
    static final long SIZE_IN_DS64 = 0xFFFF_FFFFL;

    /** A sub-format GUID is a 32-bit format tag and then these twelve bytes, read as little-endian numbers. */
    static final int GUID_MIDDLE = 0x0010_0000;

    static final long GUID_END = 0x719B_3800_AA00_0080L;

    static final int DS64_BYTES = 36;

    static Layout of(WavFormat format, long frames) {
        long most = Long.MAX_VALUE / 2 / format.frameBytes();
        if (frames < 0 || frames > most) {
            throw new IllegalArgumentException("frames must be from 0 to " + most + ", not " + frames);
        }
        var riff = new Layout(format, frames, false);
        return riff.fileSize() - 8 < SIZE_IN_DS64 ? riff : new Layout(format, frames, true);
    }

    int headerBytes() {
        return 12 + (rf64 ? DS64_BYTES : 0) + 8 + fmtBytes() + (isFloat() ? 12 : 0) + 8;
    }

    long dataBytes() {
        return frames * format.frameBytes();
    }

    /** RIFF chunks start at even offsets, so odd data is followed by a zero that its size does not count. */
    int padBytes() {
        return (int) (dataBytes() & 1);
    }

    long fileSize() {
        return headerBytes() + dataBytes() + padBytes();
    }

    byte[] header() {
        ByteBuffer out = ByteBuffer.allocate(headerBytes()).order(ByteOrder.LITTLE_ENDIAN);
        chunk(out, rf64 ? "RF64" : "RIFF", size32(fileSize() - 8)).put("WAVE".getBytes(US_ASCII));
        if (rf64) {
            chunk(out, "ds64", DS64_BYTES - 8);
            out.putLong(fileSize() - 8).putLong(dataBytes()).putLong(frames).putInt(0);
        }
        putFmt(out);
        if (isFloat()) {
            chunk(out, "fact", 4).putInt(size32(frames));
        }
        return chunk(out, "data", size32(dataBytes())).array();
    }

    private void putFmt(ByteBuffer out) {
        int tag = isFloat() ? IEEE_FLOAT : PCM;
        short bits = (short) (8 * format.sampleFormat().bytes());
        chunk(out, "fmt ", fmtBytes())
                .putShort((short) (isExtensible() ? EXTENSIBLE : tag))
                .putShort((short) format.channels())
                .putInt(format.sampleRate())
                .putInt(format.sampleRate() * format.frameBytes())
                .putShort((short) format.frameBytes())
                .putShort(bits);
        if (isExtensible()) {
            int noSpeakerPositions = 0;
            out.putShort((short) 22).putShort(bits).putInt(noSpeakerPositions);
            out.putInt(tag).putInt(GUID_MIDDLE).putLong(GUID_END);
        } else if (isFloat()) {
            out.putShort((short) 0);
        }
    }

    private int fmtBytes() {
        return isExtensible() ? 40 : isFloat() ? 18 : 16;
    }

    private boolean isExtensible() {
        return format.channels() > 2;
    }

    private boolean isFloat() {
        return format.sampleFormat() == SampleFormat.F32;
    }

    private int size32(long size) {
        return (int) (rf64 ? SIZE_IN_DS64 : size);
    }

    private static ByteBuffer chunk(ByteBuffer out, String id, int size) {
        return out.put(id.getBytes(US_ASCII)).putInt(size);
    }
}
