package io.orcaclip.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantizationTest {
    @ParameterizedTest
    @CsvSource({
        "1.2, 2.5, 011100, 011000",
        "1,   2,   011000, 010000",
        "0,   0,   100000, 000000",
        "2.5, 2.5, 001100, 000000",
        "4.5, 6,   000011, 000011",
        "5.9, 80,  000001, 000001",
        "6,   7,   000000, 000000"
    })
    void eachRuleMarksItsSeconds(double start, double end, String orcasound, String overlap) {
        var interval = List.of(new Interval(start, end, 1, 2));
        assertThat(marks(Quantization.ORCASOUND.windows(interval, 6))).isEqualTo(orcasound);
        assertThat(marks(Quantization.OVERLAP.windows(interval, 6))).isEqualTo(overlap);
    }

    @Test
    void aWindowTakesTheHighestConfidenceEvenBelowZero() {
        var intervals = List.of(new Interval(0, 2, 0.9, 2), new Interval(1, 3, 0.4, 3), new Interval(4, 5, -2, 4));
        assertThat(Quantization.OVERLAP.windows(intervals, 5)).containsExactly(0.9, 0.9, 0.4, 0, -2);
    }

    private static String marks(double[] windows) {
        return Arrays.stream(windows).mapToObj(mark -> mark > 0 ? "1" : "0").collect(Collectors.joining());
    }
}
