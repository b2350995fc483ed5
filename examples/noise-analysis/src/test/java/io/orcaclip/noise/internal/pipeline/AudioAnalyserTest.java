package io.orcaclip.noise.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals of known level, without a codec in between. */
class AudioAnalyserTest {
    private static final int RATE = 48_000;
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final int BROADBAND = 102;

    @ParameterizedTest
    @ValueSource(doubles = {100, 170.3, 1000, 1320, 9716.3, 19_000})
    void aToneHasItsLevelAsStoredAndSummedBack(double hertz) {
        float[] tone = signal(3, i -> 0.1 * Math.sin(2 * Math.PI * hertz * i / RATE));
        double level = decibels(0.1 * 0.1 / 2);

        assertThat(analyse(PsdSettings.defaults(), tone, 70_001)).hasSize(3).allSatisfy(row -> {
            assertThat(row.values()[BROADBAND]).isCloseTo(level, within(0.001));
            assertThat(summedBack(row)).isCloseTo(level, within(0.1));
        });
    }

    @Test
    void whiteNoiseHasItsDensityAsStoredAndSummedBack() {
        var random = new Random(1);
        var settings = PsdSettings.builder().deltaT(Duration.ofMinutes(2)).build();
        NoiseRow row = analyse(settings, signal(120, i -> 0.05 * random.nextGaussian()), 480_256)
                .get(0);
        double density = 0.05 * 0.05 / 24_000;

        // From 2 kHz up, a band's own chance variation in two minutes is under 0.04 dB.
        for (int band = Tables.TWELFTHS.indexOf(2000); band < BROADBAND; band++) {
            assertThat(row.values()[band]).isCloseTo(decibels(density), within(0.1));
        }
        assertThat(summedBack(row)).isCloseTo(decibels(density * (23_041 - 65)), within(0.1));
        assertThat(Arrays.copyOfRange(row.values(), BROADBAND, BROADBAND + 3))
                .containsExactly(
                        new double[] {decibels(density * 24_000), decibels(density * 5000), decibels(density * 499)},
                        within(0.05));
    }

    @Test
    void anImpulseIsFlatInEveryBandOfEveryScheme() {
        float[] impulse = signal(1, i -> i == RATE / 2 ? 1 : 0);
        // Under the window's peak: 2 / (rate x 3/8 size).
        double density = decibels(2 / (RATE * 0.375 * RATE));
        for (String bands : List.of("1oct", "3oct", "12oct", "24oct", "50hz")) {
            var settings = PsdSettings.builder().bands(bands).build();
            double[] values = analyse(settings, impulse, RATE).get(0).values();
            assertThat(Arrays.stream(values, 0, settings.bands().size()).boxed())
                    .allSatisfy(value -> assertThat(value).isCloseTo(density, within(0.001)));
        }
    }

    @Test
    void aCalibrationGivesMicropascals() {
        // 0.5 of full scale at 5 Vpp is 1.25 V; at -160 dB re 1 V/µPa, that is 1.25e8 µPa.
        float[] tone = signal(1, i -> 0.5 * Math.sin(2 * Math.PI * 1000 * i / RATE));
        NoiseRow row = analyse(PsdSettings.builder().sensitivity(-160, 5).build(), tone, RATE)
                .get(0);
        assertThat(row.values()[BROADBAND]).isCloseTo(decibels(1.25e8 * 1.25e8 / 2), within(0.001));
    }

    @Test
    void digitalSilenceIsAFiniteFloor() {
        assertThat(analyse(PsdSettings.defaults(), new float[RATE], RATE).get(0).values())
                .containsOnly(-200);
    }

    @Property(seed = "1", tries = 12)
    void rowsDoNotDependOnWhereBlocksJoin(
            @ForAll @IntRange(min = 500, max = 100_000) int block, @ForAll boolean compat) {
        var random = new Random(2);
        float[] noise = signal(3, i -> 0.1 * random.nextGaussian());
        var builder = PsdSettings.builder().deltaF(10).bands("3oct");
        var settings = (compat ? builder.orcasound(PsdSettings.PACIFIC) : builder).build();
        assertThat(analyse(settings, noise, block))
                .usingRecursiveFieldByFieldElementComparator()
                .isEqualTo(analyse(settings, noise, noise.length));
    }

    @Test
    void aDriftingSampleClockNeitherMovesRowsNorLeavesADip() {
        // Each second of samples is dated 1.05 s after the last, so sample 20.5 x RATE sounds at 21.5 s.
        var settings = PsdSettings.builder().deltaF(10).build();
        float[] samples = signal(30, i -> (Math.abs(i - 20.5 * RATE) < 4800 ? 0.5 : 0.01) * Math.sin(i * Math.PI / 8));
        var rows = new ArrayList<NoiseRow>();
        try (var analyser = new AudioAnalyser(settings, RowScale.of(settings), 2)) {
            for (int n = 0; n < 30; n++) {
                rows.addAll(analyser.audio(
                        START.plusMillis(1050L * n), Arrays.copyOfRange(samples, n * RATE, (n + 1) * RATE)));
            }
            rows.addAll(analyser.finish());
        }
        assertThat(rows).hasSize(32);
        for (int second = 0; second < rows.size(); second++) {
            assertThat(rows.get(second).time())
                    .isEqualTo(START.plusSeconds(second).toEpochMilli() * 1000);
            double above = rows.get(second).values()[BROADBAND] - decibels(0.01 * 0.01 / 2);
            assertThat(above).isCloseTo(second == 21 ? 27 : 0, within(second == 21 ? 0.5 : 0.001));
        }
    }

    private static float[] signal(int seconds, IntToDoubleFunction sample) {
        float[] samples = new float[seconds * RATE];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) sample.applyAsDouble(i);
        }
        return samples;
    }

    private static List<NoiseRow> analyse(PsdSettings settings, float[] samples, int block) {
        var rows = new ArrayList<NoiseRow>();
        try (var analyser = new AudioAnalyser(settings, RowScale.of(settings), 2)) {
            for (int at = 0; at < samples.length; at += block) {
                Instant start = START.plusNanos(at * 1_000_000_000L / RATE);
                rows.addAll(
                        analyser.audio(start, Arrays.copyOfRange(samples, at, Math.min(samples.length, at + block))));
            }
            rows.addAll(analyser.finish());
        }
        return rows;
    }

    private static double summedBack(NoiseRow row) {
        return decibels(IntStream.range(0, BROADBAND)
                .mapToDouble(band -> Math.pow(10, row.values()[band] / 10) * 0.0577 * Tables.TWELFTHS.get(band))
                .sum());
    }

    private static double decibels(double power) {
        return 10 * Math.log10(power);
    }
}
