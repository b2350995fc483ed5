package io.orcaclip.wav;

/**
 * How a sample is stored. Full scale is -1 to +1. The integer formats round to the nearest step (a tie goes to the
 * even one), clip at their ends, store NaN as zero and add no dither.
 */
public enum SampleFormat {
    /** 16-bit integers: the sample times 32,768. */
    S16(2),
    /** 24-bit integers: the sample times 8,388,608. */
    S24(3),
    /** 32-bit floats: the sample itself, never clipped. */
    F32(4);

    private final int bytes;

    SampleFormat(int bytes) {
        this.bytes = bytes;
    }

    /** {@return the size of one sample of one channel, in bytes} */
    public int bytes() {
        return bytes;
    }
}
