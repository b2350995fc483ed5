package io.orcaclip.clip.internal.demux;

/** Reads frame headers. One instance serves a whole segment, and describes the header that it read last. */
final class FrameHeader {
    static final int SIZE = 7;

    /** No frame of these codecs is longer. */
    static final int MAX_FRAME_BYTES = (1 << 13) - 1;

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

    private long bits;
    private Codec codec = Codec.AAC;
    private int sampleRate;
    private int layout;
    private int samples;
    private int length;
    private boolean dependent;

    /** Reads the header at an offset. Returns false if no frame of a known codec starts there. */
    boolean read(byte[] bytes, int offset, int end) {
        if (end - offset < SIZE) {
            return false;
        }
        bits = 0;
        for (int i = 0; i < SIZE; i++) {
            bits = bits << 8 | (bytes[offset + i] & 0xFF);
        }
        dependent = false;
        if (field(0, 12) == 0xFFF && field(13, 2) == 0) {
            return readAdts();
        }
        return field(0, 11) == 0x7FF ? readMpeg() : field(0, 16) == 0x0B77 && readAc3();
    }

    /** Returns the frame's size in bytes, header included. */
    int length() {
        return length;
    }

    /** Returns whether this is an E-AC-3 substream that adds to the frame before it. */
    boolean dependent() {
        return dependent;
    }

    FrameFormat format() {
        return new FrameFormat(codec, sampleRate, layout, samples);
    }

    boolean matches(FrameFormat format) {
        return format.matches(codec, sampleRate, layout, samples);
    }

    /** ISO/IEC 13818-7, 6.2. Several blocks in one frame are refused, as ffmpeg refuses them. */
    private boolean readAdts() {
        int rateCode = field(18, 4);
        length = field(30, 13);
        if (rateCode >= AAC_RATES.length || length <= SIZE || field(54, 2) != 0) {
            return false;
        }
        describe(Codec.AAC, AAC_RATES[rateCode], field(23, 3), 1024);
        return true;
    }

    /** ISO/IEC 11172-3, 2.4.2.3, layers II and III. */
    private boolean readMpeg() {
        int version = field(11, 2);
        int layer = 4 - field(13, 2);
        int bitRate = field(16, 4);
        int rateCode = field(20, 2);
        if (version == 1 || (layer != 2 && layer != 3) || bitRate == 0 || bitRate == 15 || rateCode == 3) {
            return false;
        }
        boolean mpeg1 = version == 3;
        int rate = MPEG_RATES[rateCode] / (mpeg1 ? 1 : version == 2 ? 2 : 4);
        int kbits = (!mpeg1 ? MPEG_2_KBITS : layer == 2 ? LAYER_2_KBITS : LAYER_3_KBITS)[bitRate];
        describe(layer == 2 ? Codec.MP2 : Codec.MP3, rate, field(24, 2) == 3 ? 1 : 2, mpeg1 || layer == 2 ? 1152 : 576);
        length = samples / 8 * kbits * 1000 / rate + field(22, 1);
        return true;
    }

    /** ATSC A/52, 5.3.1 and E.1.2. */
    private boolean readAc3() {
        int rateCode = field(32, 2);
        int version = field(40, 5);
        if (rateCode == 3 || version > 16) {
            return false;
        }
        int rate = AC3_RATES[rateCode];
        if (version > 10) {
            describe(Codec.EAC3, rate, field(36, 4), 256 * EAC3_BLOCKS[field(34, 2)]);
            length = 2 * (field(21, 11) + 1);
            dependent = field(16, 2) == 1 || field(18, 3) != 0;
            return length >= SIZE;
        }
        int sizeCode = field(34, 6);
        if (version > 8 || sizeCode / 2 >= AC3_KBITS.length) {
            return false;
        }
        describe(Codec.AC3, rate, field(48, 3), 1536);
        length = 2 * (AC3_KBITS[sizeCode / 2] * 96_000 / rate + (rate == 44100 ? sizeCode % 2 : 0));
        return true;
    }

    private void describe(Codec codec, int sampleRate, int layout, int samples) {
        this.codec = codec;
        this.sampleRate = sampleRate;
        this.layout = layout;
        this.samples = samples;
    }

    private int field(int first, int count) {
        return (int) (bits >>> (8 * SIZE - first - count)) & ((1 << count) - 1);
    }
}
