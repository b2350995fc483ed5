package io.orcaclip.noise.internal.query;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A growing table: times in microseconds since the epoch, each with {@code width} values in dB. */
public final class RowBuffer {
    private final int width;
    private long[] times = {};
    private double[] values = {};
    private int size;
    private boolean ascending = true;

    RowBuffer(int width) {
        this.width = width;
    }

    int width() {
        return width;
    }

    public int size() {
        return size;
    }

    public long time(int row) {
        return times[row];
    }

    public double value(int row, int column) {
        return values[row * width + column];
    }

    /** Hands over each row's time, and a copy of its values. */
    public void forEach(BiConsumer<Long, double[]> action) {
        for (int row = 0; row < size; row++) {
            action.accept(times[row], Arrays.copyOfRange(values, row * width, (row + 1) * width));
        }
    }

    /** Returns the values, row after row, which the caller must not change. */
    public double[] values() {
        return values.length == size * width ? values : Arrays.copyOf(values, size * width);
    }

    void reserve(int rows) {
        if (size + rows > times.length) {
            times = Arrays.copyOf(times, Math.max(size + rows, 2 * times.length));
            values = Arrays.copyOf(values, Math.multiplyExact(times.length, width));
        }
    }

    void add(long time, double[] row) {
        if (size == times.length) {
            reserve(1);
        }
        ascending &= size == 0 || time > times[size - 1];
        times[size] = time;
        if (width == 1) {
            values[size] = row[0];
        } else {
            System.arraycopy(row, 0, values, size * width, width);
        }
        size++;
    }

    /** Takes {@code amount} from every value. */
    void subtract(double amount) {
        Arrays.setAll(values, i -> values[i] - amount);
    }

    /**
     * Returns the rows in order, each time once. Where files overlap the higher value is kept, because Orcasound pads a
     * file's first and last rows with zeros.
     */
    RowBuffer inOrder() {
        if (ascending) {
            return this;
        }
        var ordered = new RowBuffer(width);
        ordered.reserve(size);
        double[] row = new double[width];
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingLong(this::time))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < size; ) {
            long time = times[order[i]];
            Arrays.fill(row, Double.NEGATIVE_INFINITY);
            for (; i < size && times[order[i]] == time; i++) {
                for (int column = 0; column < width; column++) {
                    row[column] = Math.max(row[column], value(order[i], column));
                }
            }
            ordered.add(time, row);
        }
        return ordered;
    }
}
