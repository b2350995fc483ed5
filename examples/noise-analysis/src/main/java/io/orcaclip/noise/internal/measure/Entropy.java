package io.orcaclip.noise.internal.measure;

/** The Shannon entropy of values that are scaled to a sum of 1, without keeping them. */
final class Entropy {
    private long count;
    private double sum;
    private double sumOfLogs;

    void add(double value) {
        count++;
        sum += value;
        sumOfLogs += value == 0 ? 0 : value * Math.log(value);
    }

    /** Returns it in natural units; NaN if all values are 0. */
    double nats() {
        return Math.max(0, Math.log(sum) - sumOfLogs / sum);
    }

    /** Returns it from 0, where one value has everything, to 1, where all are equal. */
    double normalized() {
        return count < 2 ? Double.NaN : nats() / Math.log((double) count);
    }
}
