package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.util.ArrayDeque;
import java.util.List;

/** Averages the values of frames, which come in order, into rows. */
final class RowAverager {
    /** Stored values are multiples of 1/4096 dB. The zero bits that this leaves make files a third of the size. */
    private static final double STEPS_PER_DECIBEL = 4096;

    private final RowScale scale;
    private final long rowMicros;
    private final long hops;
    private final ArrayDeque<Sum> open = new ArrayDeque<>();

    private static final class Sum {
        final long row;
        final double[] values;
        double weight;
        boolean padded;
        boolean wanted;

        Sum(long row, int columns) {
            this.row = row;
            this.values = new double[columns];
        }
    }

    RowAverager(PsdSettings settings, RowScale scale) {
        this.scale = scale;
        rowMicros = EpochMicros.of(settings.deltaT());
        hops = Math.round(settings.deltaT().toMillis() * settings.deltaF() / 500);
    }

    /** Takes a frame, and adds the rows that no later frame can change to {@code rows}. */
    void add(FrameFinder.Frame frame, double[] values, List<NoiseRow> rows) {
        long number = frame.number();
        for (long row = Math.floorDiv(number - 1, hops); row <= Math.floorDiv(number + 1, hops); row++) {
            double weight = scale.weight(number - row * hops, hops);
            if (weight > 0) {
                Sum sum = sumOf(row, values.length);
                for (int i = 0; i < values.length; i++) {
                    sum.values[i] += weight * values[i];
                }
                sum.weight += weight;
                sum.padded |= frame.padded();
                sum.wanted |= scale.makesRow(number - row * hops, hops);
            }
        }
        while (!open.isEmpty() && scale.weight(number + 1 - open.element().row * hops, hops) == 0) {
            close(open.remove(), rows);
        }
    }

    /** Adds the rows that still lack frames to {@code rows}. */
    void finish(List<NoiseRow> rows) {
        while (!open.isEmpty()) {
            close(open.remove(), rows);
        }
    }

    private Sum sumOf(long row, int columns) {
        if (open.isEmpty() || open.getLast().row != row) {
            open.add(new Sum(row, columns));
        }
        return open.getLast();
    }

    private void close(Sum sum, List<NoiseRow> rows) {
        if (sum.wanted) {
            for (int i = 0; i < sum.values.length; i++) {
                double level = scale.decibels(sum.values[i] / sum.weight);
                sum.values[i] = Math.rint(level * STEPS_PER_DECIBEL) / STEPS_PER_DECIBEL;
            }
            rows.add(new NoiseRow(sum.row * rowMicros, sum.values, !sum.padded && sum.weight == (double) hops));
        }
    }
}
