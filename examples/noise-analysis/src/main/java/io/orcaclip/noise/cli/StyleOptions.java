package io.orcaclip.noise.cli;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.survey.Passband;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set how pictures look. */
final class StyleOptions {
    @Option(
            names = "--level-range",
            paramLabel = "LO:HI",
            description = "The limits of every scale in dB, such as 60:140.")
    private @Nullable String levels;

    @Option(
            names = "--psd-range",
            paramLabel = "LO:HI",
            description = "Other limits in dB for spectra and spectrograms.")
    private @Nullable String spectrumLevels;

    @Option(
            names = "--frequency-range",
            paramLabel = "LO:HI",
            description = "The limits of frequency axes in Hz (default: 10:, as far as the data go).")
    private @Nullable String frequencies;

    @Option(names = "--title", paramLabel = "TEXT", description = "A title for each picture.")
    private @Nullable String title;

    @Option(names = "--size", paramLabel = "WxH", description = "The size of each picture in pixels, such as 1600x900.")
    private @Nullable String size;

    PlotStyle style() {
        PlotStyle style = title == null ? PlotStyle.DEFAULT : PlotStyle.DEFAULT.title(title);
        if (levels != null) {
            NumberPair range = NumberPair.parse("--level-range", levels, "60:140");
            style = style.levels(range.first(), range.second());
        }
        if (spectrumLevels != null) {
            NumberPair range = NumberPair.parse("--psd-range", spectrumLevels, "40:120");
            style = style.spectrumLevels(range.first(), range.second());
        }
        if (frequencies != null) {
            Passband range = Passband.parse(frequencies);
            style = style.frequencies(range.low(), range.high());
        }
        if (size != null) {
            Matcher match = Pattern.compile("(\\d{1,6}) ?[xX×] ?(\\d{1,6})").matcher(size.strip());
            if (!match.matches()) {
                throw new IllegalArgumentException(
                        "--size is a width and a height in pixels, such as 1600x900, not '" + size + "'");
            }
            style = style.size(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
        }
        return style;
    }
}
