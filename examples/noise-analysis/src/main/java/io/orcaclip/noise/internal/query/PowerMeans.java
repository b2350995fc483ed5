package io.orcaclip.noise.internal.query;

import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.util.Arrays;

/** Averages rows, which come in order, in power over round times. A slot without rows yields nothing. */
final class PowerMeans {
    private final TimeGrid times;
    private final double[] sum;
    private Span slot = new Span(Long.MIN_VALUE, Long.MIN_VALUE);
    private int count;

    PowerMeans(TimeGrid times, int width) {
        this.times = times;
        this.sum = new double[width];
    }

    /** Takes rows, and returns the means of the slots that they show to be over. */
    RowBuffer add(RowBuffer rows) {
        var means = new RowBuffer(sum.length);
        for (int i = 0; i < rows.size(); i++) {
            if (rows.time(i) >= slot.end()) {
                close(means);
                slot = times.around(rows.time(i));
            }
            for (int column = 0; column < sum.length; column++) {
                sum[column] += Decibels.toPower(rows.value(i, column));
            }
            count++;
        }
        return means;
    }

    /** Returns the mean of the last slot. */
    RowBuffer finish() {
        var means = new RowBuffer(sum.length);
        close(means);
        return means;
    }

    private void close(RowBuffer means) {
        if (count > 0) {
            Arrays.setAll(sum, column -> Decibels.fromPower(sum[column] / count));
            means.add(slot.start(), sum);
            Arrays.fill(sum, 0);
            count = 0;
        }
    }
}
