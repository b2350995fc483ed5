package io.orcaclip.noise.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoisePlots;
import io.orcaclip.noise.query.NoisePlots.Kind;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.plot.SurveyPlots;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plot",
        header = "Draw a noise archive, or a saved survey, as PNG pictures.",
        description =
                "From an archive it draws spectrogram.png, levels.png and quantiles.png. Grey marks gaps. With --feedSlug A,B each feed has its own line or spectrogram.",
        footer = {
            "%nExamples:",
            "  orcaclip noise plot --root out/sample-noise --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --out out/plots",
            "  orcaclip noise plot survey.nc --out out/plots"
        })
final class PlotCommand extends QueryCommand {
    private static final List<String> FOR_SURVEYS = List.of(
            "--out",
            "--tz",
            "--verbose",
            "--day",
            "--level-range",
            "--psd-range",
            "--frequency-range",
            "--title",
            "--size");

    @Parameters(arity = "0..1", paramLabel = "FILE.nc", description = "A file from 'noise survey', in place of --root.")
    private @Nullable Path survey;

    @Option(
            names = "--kind",
            split = ",",
            paramLabel = "KIND",
            description =
                    "Draw only these: spectrogram, levels, quantiles, or summary (a spectrogram with its percentile spectra).")
    private @Nullable List<Kind> kinds;

    @Option(
            names = "--day",
            paramLabel = "DATE",
            description = "Of a survey, draw only the summary of this day, such as 2021-06-10.")
    private @Nullable String day;

    @Mixin
    private StyleOptions look;

    @Option(
            names = "--out",
            paramLabel = "DIR|FILE.png",
            description =
                    "The folder for the pictures (default: out/plots), or one file that holds them one above the other.")
    private String out = "out/plots";

    @Override
    public Integer call() throws IOException {
        if (Locations.isUrl(out)) {
            throw new IllegalArgumentException("--out must be a folder or a .png file, not the URL " + out);
        }
        Path target = Locations.path(out);
        if (survey == null) {
            return plotArchive(target);
        }
        plotSurvey(survey, target).forEach(stdout()::println);
        return 0;
    }

    private List<Path> plotSurvey(Path file, Path target) throws IOException {
        for (var option : spec.commandLine().getParseResult().matchedOptions()) {
            if (!FOR_SURVEYS.contains(option.longestName())) {
                throw new IllegalArgumentException(
                        option.longestName() + " is for a noise archive; a survey file such as " + file + " takes "
                                + String.join(", ", FOR_SURVEYS));
            }
        }
        if (day != null) {
            return List.of(plotDay(file, day, target));
        }
        if (isOneFile()) {
            throw new IllegalArgumentException("a survey gives several pictures; make --out a folder, not " + out);
        }
        return SurveyPlots.write(file, target, window.zone().orElse(null), look.style());
    }

    private Path plotDay(Path file, String text, Path target) throws IOException {
        try (SurveyFile saved = SurveyFile.open(file)) {
            LocalDate date = LocalDate.parse(text.strip());
            Path picture = isOneFile() ? target : target.resolve("summary_" + date + ".png");
            Png.write(picture, new SurveyPlots(saved, window.zone().orElse(saved.zone()), look.style()).summary(date));
            return picture;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("--day is a date such as 2021-06-10, not '" + text + "'", e);
        }
    }

    private int plotArchive(Path target) throws IOException {
        if (day != null) {
            throw new IllegalArgumentException(
                    "--day is for a survey file; of an archive, give --start, --end and --kind summary");
        }
        List<Kind> wanted = kinds == null
                ? List.of(Kind.SPECTROGRAM, Kind.LEVELS, Kind.QUANTILES)
                : kinds.stream().distinct().toList();
        PlotStyle style = look.style();
        var pictures = new LinkedHashMap<Path, BufferedImage>();
        var feeds = new ArrayList<String>();
        int status;
        try (NoiseArchive archive = open()) {
            status = forEachFeed(archive, (feed, query) -> {
                if (feeds().size() > 1) {
                    query.notices(again -> {}).forEachLevel(level -> {}); // Throws if this feed has nothing to draw.
                }
                feeds.add(feed);
            });
            NoisePlots plots = query(archive, feeds.get(0)).plots().style(style);
            for (String feed : feeds) {
                plots = plots.and(feed);
            }
            if (isOneFile()) {
                pictures.put(target, plots.draw(wanted.toArray(Kind[]::new)));
            } else {
                for (Kind kind : wanted) {
                    pictures.put(target.resolve(kind.name().toLowerCase(Locale.ROOT) + ".png"), plots.draw(kind));
                }
            }
        }
        for (var picture : pictures.entrySet()) {
            Png.write(picture.getKey(), picture.getValue());
            stdout().println(picture.getKey());
        }
        return status;
    }

    private boolean isOneFile() {
        return out.toLowerCase(Locale.ROOT).endsWith(".png");
    }
}
