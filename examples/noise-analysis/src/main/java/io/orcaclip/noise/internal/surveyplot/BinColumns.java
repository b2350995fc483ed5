package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.internal.chart.TimeColumns;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A survey's bins, combined until they fit the width of a picture.
 *
 * @param secondsEach the time that a column spans; 0 if it is one bin
 */
public record BinColumns(TimeColumns columns, double secondsEach) {
    private static final int MOST = 1200;

    /** Takes the bins from {@code from} up to {@code to}. Where bins overlap, each is drawn up to the start of the next. */
    public static BinColumns of(SurveyFile survey, Feature feature, int from, int to, FeatureSeries.Rows rows)
            throws IOException {
        double binMillis =
                survey.binSeconds() * 1000 * (1 - survey.number("bin_overlap").orElse(0));
        double end = millis(survey, to - 1) + binMillis;
        long binsEach = (long) Math.ceil((end - millis(survey, from)) / binMillis / MOST);
        double span = (double) binsEach * binMillis;
        int height = rows.at(from).length;
        var starts = DoubleStream.builder();
        var means = new ArrayList<double[]>();
        for (int bin = from; bin < to; ) {
            double start = millis(survey, bin);
            var average = new FeatureMean(feature, height);
            do {
                average.add(rows.at(bin++));
            } while (bin < to && binsEach > 1 && millis(survey, bin) < start + span - binMillis / 2);
            starts.add(start);
            means.add(average.values());
        }
        double[] edges = starts.add(end).build().toArray();
        double longest = longestStep(edges, span + binMillis / 2);
        var columns = new TimeColumns(edges[0], height);
        for (int i = 0; i < means.size(); i++) {
            columns.add(edges[i], edges[i + 1] - edges[i] > longest ? edges[i] + span : edges[i + 1], means.get(i));
        }
        columns.extendTo(end);
        return new BinColumns(columns, binsEach > 1 ? span / 1000 : 0);
    }

    /** Returns the longest step between columns that is no gap. A duty cycle's hundreds of short pauses would stripe the picture. */
    private static double longestStep(double[] edges, double unbroken) {
        double[] steps = IntStream.range(1, edges.length)
                .mapToDouble(i -> edges[i] - edges[i - 1])
                .sorted()
                .toArray();
        double usual = steps[steps.length * 9 / 10];
        boolean dutyCycle = usual > unbroken && usual < (edges[steps.length] - edges[0]) / 100;
        return dutyCycle ? 1.5 * usual : unbroken;
    }

    private static double millis(SurveyFile survey, int bin) throws IOException {
        return (double) survey.bin(bin).start().toEpochMilli();
    }
}
