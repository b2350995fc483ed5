package io.orcaclip.noise.internal.netcdf;

import java.nio.ByteBuffer;

/** The classic format's types. All are big-endian. */
public enum DataType {
    BYTE(1, 1),
    CHAR(2, 1),
    SHORT(3, 2),
    INT(4, 4),
    FLOAT(5, 4),
    DOUBLE(6, 8);

    public final int code;
    final int bytes;

    DataType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    public void put(ByteBuffer out, double value) {
        switch (this) {
            case BYTE, CHAR -> out.put((byte) value);
            case SHORT -> out.putShort((short) value);
            case INT -> out.putInt((int) value);
            case FLOAT -> out.putFloat((float) value);
            case DOUBLE -> out.putDouble(value);
        }
    }

    double[] getAll(ByteBuffer in) {
        double[] values = new double[in.remaining() / bytes];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (this) {
                case BYTE, CHAR -> in.get();
                case SHORT -> in.getShort();
                case INT -> in.getInt();
                case FLOAT -> in.getFloat();
                case DOUBLE -> in.getDouble();
            };
        }
        return values;
    }
}
