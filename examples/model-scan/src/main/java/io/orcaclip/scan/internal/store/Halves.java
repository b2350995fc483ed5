package io.orcaclip.scan.internal.store;

/** IEEE 754 half-precision numbers, which Java converts by itself only from version 20. */
final class Halves {
    private static final float LARGEST = 65_504;
    /** Below this a half has fewer than its 11 bits. */
    private static final float SMALLEST_NORMAL = 0x1p-14f;

    private static final float[] VALUES = new float[1 << 16];

    static {
        for (int bits = 0; bits < 1 << 15; bits++) {
            int exponent = bits >> 10;
            int fraction = bits & 0x3ff;
            float size = exponent == 0 ? fraction * 0x1p-24f : Math.scalb((float) (1024 + fraction), exponent - 25);
            VALUES[bits] = exponent == 31 ? Float.NaN : size;
            VALUES[bits | 1 << 15] = -VALUES[bits];
        }
    }

    private Halves() {}

    /** Returns whether halves keep every number of a vector to a thousandth of its largest. */
    static boolean canHold(float[] vector) {
        float largest = 0;
        for (float value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest == 0 || (largest >= SMALLEST_NORMAL && largest <= LARGEST);
    }

    /** Rounds to the nearest half, and ties to the even one. The value must be in range. */
    static short of(float value) {
        float size = Math.abs(value);
        int exponent = Math.max(Math.getExponent(size), -14);
        int bits = ((exponent + 14) << 10) + (int) Math.rint(Math.scalb(size, 10 - exponent));
        return (short) (bits | (Float.floatToRawIntBits(value) >>> 16 & 0x8000));
    }

    static float toFloat(short half) {
        return VALUES[half & 0xffff];
    }
}
