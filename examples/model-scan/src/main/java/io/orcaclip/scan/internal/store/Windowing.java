package io.orcaclip.scan.internal.store;

/**
 * How audio becomes a model's input.
 *
 * @param length of a window, in microseconds
 * @param hop from one window's start to the next one's, in microseconds
 * @param peak if above 0, each window loses its mean and is scaled to this peak
 * @param includesDead whether the model hears silence and hum too
 */
public record Windowing(int sampleRate, long length, long hop, double peak, boolean includesDead) {
    public int frames() {
        return Math.toIntExact((length * sampleRate + Micros.SECOND / 2) / Micros.SECOND);
    }
}
