package io.orcaclip.noise.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A named array.
 *
 * @param attributes each a {@code String}, {@code Integer}, {@code Double}, {@code byte[]} or {@code double[]}
 */
public record Variable(String name, DataType type, List<Dimension> dimensions, Map<String, Object> attributes) {
    /** Returns a variable without attributes. */
    public static Variable of(String name, DataType type, Dimension... dimensions) {
        return new Variable(name, type, List.of(dimensions), Map.of());
    }

    /** Returns this variable with one more attribute. */
    public Variable with(String attribute, Object value) {
        var more = new LinkedHashMap<>(attributes);
        more.put(attribute, value);
        return new Variable(name, type, dimensions, more);
    }

    /** Returns this variable with the three attributes that CF readers, and pypam's plots, label it by. */
    public Variable described(String longName, String standardName, String units) {
        return with("long_name", longName).with("standard_name", standardName).with("units", units);
    }

    boolean isInRecords() {
        return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
    }

    /** Returns the size of the whole, or of one record's share, without padding. */
    long bytes() {
        long bytes = type.bytes;
        for (Dimension dimension : dimensions) {
            bytes *= Math.max(1, dimension.length());
        }
        return bytes;
    }

    long paddedBytes() {
        return (bytes() + 3) & ~3L;
    }

    /** Lays out a {@code String}, {@code Number} or {@code double[]}, with padding. */
    byte[] encode(Object value) {
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(paddedBytes()));
        if (value instanceof String text) {
            return out.put(text.getBytes(UTF_8)).array();
        }
        double[] numbers = value instanceof Number one ? new double[] {one.doubleValue()} : (double[]) value;
        if ((long) numbers.length * type.bytes != bytes()) {
            throw new IllegalStateException(numbers.length + " values do not fill " + name + dimensions);
        }
        for (double number : numbers) {
            type.put(out, number);
        }
        return out.array();
    }
}
