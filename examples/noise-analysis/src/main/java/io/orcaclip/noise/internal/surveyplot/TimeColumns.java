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
 * @param binsEach how many bins' time a column spans
 */
public record TimeColumns(double[] edges, double[][] values, long binsEach) {
    private static final int MOST = 1200;

    public static TimeColumns of(SurveyFile survey, Feature feature, FeatureSeries.Rows rows) throws IOException {
        double binMillis = survey.binSeconds() * 1000;
        double last = millis(survey, survey.bins() - 1);
        long binsEach = (long) Math.ceil((last + binMillis - millis(survey, 0)) / binMillis / MOST);
        double span = (double) binsEach * binMillis;
        int width = rows.at(0).length;
        var starts = DoubleStream.builder();
        List<double[]> columns = new ArrayList<>();
        for (int bin = 0; bin < survey.bins(); ) {
            double start = millis(survey, bin);
            var average = new FeatureMean(feature, width);
            do {
                average.add(rows.at(bin++));
            } while (bin < survey.bins() && millis(survey, bin) < start + span - binMillis / 2);
            starts.add(start);
            columns.add(average.values());
        }
        return new TimeColumns(
                        starts.add(last + binMillis).build().toArray(), columns.toArray(double[][]::new), binsEach)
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
                newEdges.add(edges[values.length]).build().toArray(), columns.toArray(double[][]::new), binsEach);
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
