package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/**
 * A survey's rows, combined until they fit the width of a picture. A gap is a column of NaN.
 *
 * @param edges in milliseconds since the epoch, one more than the columns
 * @param secondsEach the time that a column spans; 0 if it is one bin
 */
public record TimeColumns(double[] edges, double[][] values, double secondsEach) {
    private static final int MOST = 1200;

    public static TimeColumns of(SurveyFile survey, Feature feature, FeatureSeries.Rows rows) throws IOException {
        return of(survey, feature, 0, survey.bins(), rows);
    }

    /** Takes the bins from {@code from} up to {@code to}. Where bins overlap, each is drawn up to the start of the next. */
    static TimeColumns of(SurveyFile survey, Feature feature, int from, int to, FeatureSeries.Rows rows)
            throws IOException {
        double binMillis =
                survey.binSeconds() * 1000 * (1 - survey.number("bin_overlap").orElse(0));
        double last = millis(survey, to - 1);
        long binsEach = (long) Math.ceil((last + binMillis - millis(survey, from)) / binMillis / MOST);
        double span = (double) binsEach * binMillis;
        int width = rows.at(from).length;
        var starts = DoubleStream.builder();
        List<double[]> columns = new ArrayList<>();
        for (int bin = from; bin < to; ) {
            double start = millis(survey, bin);
            var average = new FeatureMean(feature, width);
            do {
                average.add(rows.at(bin++));
            } while (bin < to && binsEach > 1 && millis(survey, bin) < start + span - binMillis / 2);
            starts.add(start);
            columns.add(average.values());
        }
        return new TimeColumns(
                        starts.add(last + binMillis).build().toArray(),
                        columns.toArray(double[][]::new),
                        binsEach > 1 ? span / 1000 : 0)
                .withGaps(span, binMillis / 2);
    }

    /** A duty cycle of hundreds of short pauses would stripe the picture, so its usual pause is not shown as a gap. */
    private TimeColumns withGaps(double span, double slack) {
        double[] steps = IntStream.range(0, values.length)
                .mapToDouble(i -> edges[i + 1] - edges[i])
                .sorted()
                .toArray();
        double usual = steps[steps.length * 9 / 10];
        boolean dutyCycle = usual > span + slack && usual < (edges[values.length] - edges[0]) / 100;
        double[] gap = new double[values[0].length];
        Arrays.fill(gap, Double.NaN);
        var newEdges = DoubleStream.builder();
        List<double[]> columns = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            newEdges.add(edges[i]);
            columns.add(values[i]);
            if (edges[i + 1] - edges[i] > (dutyCycle ? 1.5 * usual : span + slack)) {
                newEdges.add(edges[i] + span);
                columns.add(gap);
            }
        }
        return new TimeColumns(
                newEdges.add(edges[values.length]).build().toArray(), columns.toArray(double[][]::new), secondsEach);
    }

    private static double millis(SurveyFile survey, int bin) throws IOException {
        return (double) survey.bin(bin).start().toEpochMilli();
    }

    public double[] middles() {
        double[] middles = new double[values.length];
        Arrays.setAll(middles, i -> (edges[i] + edges[i + 1]) / 2);
        return middles;
    }

    public ValueAxis axis(ZoneId zone) {
        return Axes.time(
                Instant.ofEpochMilli((long) edges[0]), Instant.ofEpochMilli((long) edges[values.length]), zone);
    }
}
