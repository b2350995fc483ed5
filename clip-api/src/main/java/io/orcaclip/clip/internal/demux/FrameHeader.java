package io.orcaclip.clip.internal.demux;

import org.jspecify.annotations.Nullable;

/**
 * The header of one frame.
 *
 * @param length the frame's size in bytes, header included
 * @param dependent whether this is an E-AC-3 substream that adds to the frame before it
 */
record FrameHeader(FrameFormat format, int length, boolean dependent) {
    static final int SIZE = 7;

    private static final int[] AAC_RATES = {
        96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350
    };
    private static final int[] MPEG_RATES = {44100, 48000, 32000};
    private static final int[] LAYER_2_KBITS = {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384};
    private static final int[] LAYER_3_KBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    private static final int[] AC3_RATES = {48000, 44100, 32000};
    private static final int[] AC3_KBITS = {
        32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640
    };
    private static final int[] EAC3_BLOCKS = {1, 2, 3, 6};

    /** Returns the header at an offset, or null if no frame of a known codec starts there. */
    static @Nullable FrameHeader at(byte[] bytes, int offset, int end) {
        if (end - offset < SIZE) {
            return null;
        }
        long bits = 0;
        for (int i = 0; i < SIZE; i++) {
            bits = bits << 8 | (bytes[offset + i] & 0xFF);
        }
        if (field(bits, 0, 12) == 0xFFF && field(bits, 13, 2) == 0) {
            return adts(bits);
        }
        if (field(bits, 0, 11) == 0x7FF) {
            return mpeg(bits);
        }
        return field(bits, 0, 16) == 0x0B77 ? ac3(bits) : null;
    }

    /** ISO/IEC 13818-7, 6.2. Several blocks in one frame are refused, as ffmpeg refuses them. */
    private static @Nullable FrameHeader adts(long bits) {
        int rate = field(bits, 18, 4);
        int length = field(bits, 30, 13);
        if (rate >= AAC_RATES.length || length <= SIZE || field(bits, 54, 2) != 0) {
            return null;
        }
        return new FrameHeader(new FrameFormat(Codec.AAC, AAC_RATES[rate], field(bits, 23, 3), 1024), length, false);
    }

    /** ISO/IEC 11172-3, 2.4.2.3, layers II and III. */
    private static @Nullable FrameHeader mpeg(long bits) {
        int version = field(bits, 11, 2);
        int layer = 4 - field(bits, 13, 2);
        int bitRate = field(bits, 16, 4);
        int rateCode = field(bits, 20, 2);
        if (version == 1 || (layer != 2 && layer != 3) || bitRate == 0 || bitRate == 15 || rateCode == 3) {
            return null;
        }
        boolean mpeg1 = version == 3;
        int rate = MPEG_RATES[rateCode] / (mpeg1 ? 1 : version == 2 ? 2 : 4);
        int samples = mpeg1 || layer == 2 ? 1152 : 576;
        int kbits = (!mpeg1 ? MPEG_2_KBITS : layer == 2 ? LAYER_2_KBITS : LAYER_3_KBITS)[bitRate];
        var format =
                new FrameFormat(layer == 2 ? Codec.MP2 : Codec.MP3, rate, field(bits, 24, 2) == 3 ? 1 : 2, samples);
        return new FrameHeader(format, samples / 8 * kbits * 1000 / rate + field(bits, 22, 1), false);
    }

    /** ATSC A/52, 5.3.1 and E.1.2. */
    private static @Nullable FrameHeader ac3(long bits) {
        int rateCode = field(bits, 32, 2);
        int version = field(bits, 40, 5);
        if (rateCode == 3 || version > 16) {
            return null;
        }
        int rate = AC3_RATES[rateCode];
        if (version > 10) {
            var format = new FrameFormat(Codec.EAC3, rate, field(bits, 36, 4), 256 * EAC3_BLOCKS[field(bits, 34, 2)]);
            int length = 2 * (field(bits, 21, 11) + 1);
            return length < SIZE
                    ? null
                    : new FrameHeader(format, length, field(bits, 16, 2) == 1 || field(bits, 18, 3) != 0);
        }
        int sizeCode = field(bits, 34, 6);
        if (version > 8 || sizeCode / 2 >= AC3_KBITS.length) {
            return null;
        }
        int words = AC3_KBITS[sizeCode / 2] * 96_000 / rate + (rate == 44100 ? sizeCode % 2 : 0);
        return new FrameHeader(new FrameFormat(Codec.AC3, rate, field(bits, 48, 3), 1536), 2 * words, false);
    }

    private static int field(long bits, int first, int count) {
        return (int) (bits >>> (8 * SIZE - first - count)) & ((1 << count) - 1);
    }
}
