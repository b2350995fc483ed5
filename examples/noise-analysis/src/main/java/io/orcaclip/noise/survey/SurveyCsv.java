package io.orcaclip.noise.survey;

import static io.orcaclip.noise.internal.units.Numbers.rounded;

import io.orcaclip.cli.Csv;
import io.orcaclip.noise.internal.surveyfile.LinearScale;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** A saved survey as CSV, with times in UTC and numbers that read the same in any locale. */
public final class SurveyCsv {
    private static final int BAND_DECIMALS = 6;
    /** Spectra are saved in single precision, which holds no more. */
    private static final int SPECTRUM_DECIMALS = 4;

    private SurveyCsv() {}

    /**
     * Writes a row for each bin. A column is named for its variable and band or frequency: {@code rms} for the full
     * band, {@code rms_10_100}, {@code oct3_1000}. The last two are {@code quality_flag} and
     * {@code quality_reasons}, unless the survey was made without those checks. No data is an empty cell, and digital silence {@code -inf}.
     */
    public static void write(SurveyFile survey, Appendable out) throws IOException {
        List<Feature> features = survey.features().stream()
                .filter(feature -> feature != Feature.SPD)
                .toList();
        out.append("datetime,duration_s,file_path,start_sample");
        for (Feature feature : features) {
            header(survey, feature, out);
        }
        boolean hasQuality = survey.quality(0).flag() != Quality.NOT_EVALUATED;
        out.append(hasQuality ? ",quality_flag,quality_reasons\n" : "\n");
        for (int i = 0; i < survey.bins(); i++) {
            SurveyFile.TimeBin bin = survey.bin(i);
            var line = new StringBuilder(bin.start() + "," + rounded(bin.seconds(), BAND_DECIMALS) + ","
                    + path(bin.file()) + "," + bin.startSample());
            for (Feature feature : features) {
                boolean linear = survey.isLinear() && LinearScale.isLevel(feature);
                for (double value : survey.values(feature, i)) {
                    line.append(',')
                            .append(
                                    linear
                                            ? significant(value)
                                            : fixed(value, feature.isPerBand() ? BAND_DECIMALS : SPECTRUM_DECIMALS));
                }
            }
            if (hasQuality) {
                Quality quality = survey.quality(i);
                line.append(',').append(quality.flag()).append(',').append(quality.codes());
            }
            out.append(line.append('\n'));
        }
    }

    /** Writes a row for each frequency of the survey's first spectrum: its percentiles ({@code p50}), then its density from each level up ({@code spd_85}). */
    public static void writeSpd(SurveyFile survey, Appendable out) throws IOException {
        Feature spectrum = survey.features().stream()
                .filter(Feature::isSpectrum)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("this survey has no spectrum"));
        Spd spd = survey.spd(spectrum);
        var line = new StringBuilder("frequency_hz");
        spd.percentiles().forEach(percent -> line.append(",p").append(Numbers.plain(percent)));
        for (double level : spd.levels()) {
            line.append(",spd_").append(Numbers.plain(level));
        }
        out.append(line.append('\n'));
        double[] frequencies = survey.frequencies(spectrum);
        for (int f = 0; f < frequencies.length; f++) {
            line.setLength(0);
            line.append(rounded(frequencies[f], SPECTRUM_DECIMALS));
            for (double percent : spd.percentiles()) {
                line.append(',').append(fixed(spd.percentile(f, percent), 2));
            }
            for (double density : spd.density(f)) {
                line.append(',').append(Double.isNaN(density) ? "" : rounded(density, 9));
            }
            out.append(line.append('\n'));
        }
    }

    private static void header(SurveyFile survey, Feature feature, Appendable out) throws IOException {
        if (feature.isSpectrum()) {
            for (double hertz : survey.frequencies(feature)) {
                out.append("," + feature.variable() + "_" + rounded(hertz, SPECTRUM_DECIMALS));
            }
            return;
        }
        double nyquist = survey.number("fs").orElse(Double.NaN) / 2;
        for (Passband band : survey.bands()) {
            boolean full = band.low() == 0 && band.high() == nyquist;
            out.append("," + feature.variable()
                    + (full ? "" : "_" + Numbers.plain(band.low()) + "_" + Numbers.plain(band.high())));
        }
    }

    private static String fixed(double value, int decimals) {
        if (Double.isFinite(value)) {
            return Numbers.fixed(value, decimals).toPlainString();
        }
        return Double.isNaN(value) ? "" : value < 0 ? "-inf" : "inf";
    }

    private static String significant(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString()
                : fixed(value, 0);
    }

    /** "./" names the same file, and keeps a spreadsheet from taking the name for a formula. */
    private static String path(String name) {
        return Csv.cell(Csv.isFormula(name) || name.matches("(?s)\\s.*") ? "./" + name : name);
    }
}
