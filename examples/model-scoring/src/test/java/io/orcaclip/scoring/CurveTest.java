package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.testarchive.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are scikit-learn 1.2.1's. */
class CurveTest {
    private static final Curve TIES = curve("1011001001", .9, .9, .7, .7, .7, .4, .4, 0, 0, -0.0);

    @Test
    void averagePrecisionIsStepwise() {
        assertThat(curve("0011", .1, .4, .35, .8).averagePrecision()).isCloseTo(0.8333333333333333, within(1e-12));
    }

    @Test
    void tiedWindowsEnterTogether() {
        assertThat(TIES.points()).isEqualTo(4);
        assertThat(TIES.averagePrecision()).isCloseTo(0.5542857142857143, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.7, 0.5, 0.2, 0.2857142857", "0.69, 0.6, 0.6, 0.6", "0.95, 0, 0, 0", "-1, 0.5, 1, 0.6666666667"})
    void onlyAConfidenceAboveTheThresholdIsPositive(double threshold, double precision, double recall, double f1) {
        Curve.Decisions got = TIES.above(threshold);
        assertThat(new double[] {got.precision(), got.recall(), got.f1()})
                .containsExactly(new double[] {precision, recall, f1}, within(1e-9));
    }

    @Test
    void withoutPositivesOrWindowsTheScoreIsZero() {
        assertThat(curve("00", .1, .4).averagePrecision()).isZero();
        assertThat(curve("").averagePrecision()).isZero();
    }

    @Test
    void theAreaUnderTheDrawnCurveIsTheScore() {
        assumeTrue(CurveChart.canDraw(), "Java finds no fonts");
        XYDataset lines = CurveChart.panel(new Evaluation.Dataset("d", List.of(TIES)), List.of("s"))
                .getXYPlot()
                .getDataset();
        double area = 0;
        for (int i = 1; i < lines.getItemCount(0); i++) {
            double height = (lines.getYValue(0, i) + lines.getYValue(0, i - 1)) / 2;
            area += height * (lines.getXValue(0, i) - lines.getXValue(0, i - 1));
        }
        assertThat(area).isCloseTo(0.5542857142857143, within(1e-12));
        assertThat(lines.getYValue(1, 0)).as("no skill").isEqualTo(0.5);
    }

    @Test
    void agreesWithScikitLearnOnRandomCases(@TempDir Path dir) throws Exception {
        Path python = Needs.python("sklearn");
        var random = new Random(8);
        var cases = new ArrayList<String>();
        var ours = new ArrayList<double[]>();
        for (int i = 0; i < 100; i++) {
            int levels = 2 + random.nextInt(30);
            double[] scores = random.ints(1 + random.nextInt(80), -2, levels)
                    .mapToDouble(level -> (double) level / levels)
                    .toArray();
            var labels = new StringBuilder();
            Arrays.stream(scores).forEach(score -> labels.append(random.nextDouble() < 0.2 + score / 2 ? 1 : 0));
            cases.add(labels + " " + Arrays.toString(scores));
            Curve curve = curve(labels.toString(), scores);
            Curve.Decisions half = curve.above(0.5);
            ours.add(new double[] {curve.averagePrecision(), half.precision(), half.recall(), half.f1()});
        }
        String script = """
                import json, sys
                from sklearn.metrics import average_precision_score, precision_score, recall_score, f1_score
                for line in sys.stdin:
                    labels, scores = line.split(" ", 1)
                    y, s = [int(c) for c in labels], json.loads(scores)
                    called = [int(x > 0.5) for x in s]
                    print(average_precision_score(y, s), *(f(y, called) for f in (precision_score, recall_score, f1_score)))
                """;
        Process process = new ProcessBuilder(python.toString(), "-W", "ignore", "-c", script)
                .redirectInput(Files.write(dir.resolve("cases"), cases).toFile())
                .redirectErrorStream(true)
                .start();
        List<String> theirs = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        assertThat(theirs).hasSameSizeAs(cases);
        for (int i = 0; i < cases.size(); i++) {
            double[] expected = Arrays.stream(theirs.get(i).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(ours.get(i)).as(cases.get(i)).containsExactly(expected, within(1e-12));
        }
    }

    private static Curve curve(String labels, double... scores) {
        boolean[] positive = new boolean[labels.length()];
        for (int i = 0; i < positive.length; i++) {
            positive[i] = labels.charAt(i) == '1';
        }
        return new Curve(positive, scores);
    }
}
