package io.orcaclip.noise.query;

import io.orcaclip.noise.dsp.Decibels;
import java.util.Arrays;

/** Averages rows, which come in order, in power over round times. A slot without rows yields nothing. */
final class PowerMeans {
    private final RoundTimes times;
    private final double[] sum;
    private RoundTimes.Slot slot = new RoundTimes.Slot(Long.MIN_VALUE, Long.MIN_VALUE);
    private int count;

    PowerMeans(RoundTimes times, int width) {
        this.times = times;
        this.sum = new double[width];
    }

    /** Takes rows, and returns the means of the slots that they show to be over. */
    Rows add(Rows rows) {
        var means = new Rows(sum.length);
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
    Rows finish() {
        var means = new Rows(sum.length);
        close(means);
        return means;
    }

    private void close(Rows means) {
        if (count > 0) {
            Arrays.setAll(sum, column -> Decibels.fromPower(sum[column] / count));
            means.add(slot.start(), sum);
            Arrays.fill(sum, 0);
            count = 0;
        }
    }
}
