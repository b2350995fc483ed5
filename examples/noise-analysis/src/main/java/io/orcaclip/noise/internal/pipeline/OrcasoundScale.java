package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.dsp.BandScheme;
import io.orcaclip.noise.internal.dsp.BinShares;
import io.orcaclip.noise.internal.units.Decibels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The numbers of Orcasound's ambient-sound-analysis, which are not a PSD: the spectrum lacks the one-sided factor of
 * two, a band holds the square root of a filter's power, and a frame is dated by its end. docs/noise.md has the steps.
 */
final class OrcasoundScale implements RowScale {
    /** A filter's skirts are cut 140 dB down, below the range of 16-bit audio. */
    private static final double LEAST_GAIN = 1e-14;

    private final List<Filter> filters = new ArrayList<>();
    private final int bands;

    OrcasoundScale(PsdSettings settings) {
        double sharpness = 1.507 * ((BandScheme.Octaves) BandScheme.parse(settings.bandScheme())).perOctave();
        for (Band band : settings.bands()) {
            filters.add(Filter.of(settings, f -> {
                double detuning = sharpness * (f / band.centre() - band.centre() / f);
                double cube = detuning * detuning * detuning;
                return 1 / (1 + cube * cube);
            }));
        }
        bands = filters.size();
        for (BroadbandColumn range : BroadbandColumn.values()) {
            filters.add(Filter.of(
                    settings, f -> f >= range.band().low() && f <= range.band().high() ? 1 : 0));
        }
    }

    /** Their job analyses 16-bit WAV files. */
    @Override
    public void prepare(float[] samples) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (Math.max(-32_768, Math.min(32_767, Math.rint(samples[i] * 32_768.0))) / 32_768);
        }
    }

    @Override
    public boolean padsFrames() {
        return true;
    }

    @Override
    public double[] measure(double[] density) {
        double[] values = new double[filters.size()];
        for (int i = 0; i < values.length; i++) {
            double power = filters.get(i).power(density);
            double level = decibels(i < bands ? Math.sqrt(power) : power);
            values[i] = Decibels.toPower(Math.rint(level * 100) / 100);
        }
        return values;
    }

    @Override
    public double weight(long position, long hops) {
        return makesRow(position, hops) ? 1 : 0;
    }

    @Override
    public boolean makesRow(long position, long hops) {
        return position + 1 >= 0 && position + 1 < hops;
    }

    @Override
    public double decibels(double mean) {
        return Decibels.fromPower(Math.max(SILENCE, mean));
    }

    /** Weights, in Hz, for the bins from {@code first} on. */
    private record Filter(int first, double[] weights) {
        static Filter of(PsdSettings settings, DoubleUnaryOperator gain) {
            int size = settings.frameSize();
            double[] weights = new double[size / 2 + 1];
            int first = weights.length;
            int end = 0;
            for (int k = 0; k < weights.length; k++) {
                double passed = gain.applyAsDouble((double) k * settings.sampleRate() / size);
                if (passed >= LEAST_GAIN) {
                    int sides = k == 0 || k == size / 2 ? 1 : 2;
                    weights[k] = passed * settings.deltaF() / sides;
                    first = Math.min(first, k);
                    end = k + 1;
                }
            }
            return new Filter(first, Arrays.copyOfRange(weights, first, Math.max(first, end)));
        }

        double power(double[] density) {
            return BinShares.dot(weights, density, first);
        }
    }
}
