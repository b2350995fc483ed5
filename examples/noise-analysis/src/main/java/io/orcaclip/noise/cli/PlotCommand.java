package io.orcaclip.noise.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoisePlots;
import io.orcaclip.noise.survey.plot.SurveyPlots;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plot",
        header = "Draw a noise archive, or a saved survey, as PNG pictures.",
        description = "From an archive it draws spectrogram.png, levels.png and quantiles.png. Grey marks gaps.",
        footer = {
            "%nExamples:",
            "  orcaclip noise plot --root out/sample-noise --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --out out/plots",
            "  orcaclip noise plot survey.nc --out out/plots"
        })
final class PlotCommand implements Callable<Integer> {
    private enum Kind {
        SPECTROGRAM,
        LEVELS,
        QUANTILES
    }

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE.nc", description = "A file from 'noise survey', in place of --root.")
    private @Nullable Path survey;

    @Mixin
    private QueryOptions options;

    @Option(
            names = "--kind",
            split = ",",
            paramLabel = "KIND",
            description = "Draw only these: spectrogram, levels, quantiles.")
    private @Nullable List<Kind> kinds;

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
        List<Path> written = survey == null ? plotArchive(target) : plotSurvey(survey, target);
        written.forEach(spec.commandLine().getOut()::println);
        return 0;
    }

    private List<Path> plotSurvey(Path file, Path target) throws IOException {
        for (var option : spec.commandLine().getParseResult().matchedOptions()) {
            if (!List.of("--out", "--tz", "--verbose").contains(option.longestName())) {
                throw new IllegalArgumentException(option.longestName()
                        + " is for a noise archive; a survey file such as " + file + " takes only --out and --tz");
            }
        }
        if (isOneFile()) {
            throw new IllegalArgumentException("a survey gives several pictures; make --out a folder, not " + out);
        }
        return SurveyPlots.write(file, target, options.zone().orElse(null));
    }

    private List<Path> plotArchive(Path target) throws IOException {
        List<Kind> wanted = kinds == null
                ? List.of(Kind.values())
                : kinds.stream().distinct().toList();
        var pictures = new ArrayList<BufferedImage>();
        try (NoiseArchive archive = options.open()) {
            NoisePlots plots = options.query(archive).plots();
            for (Kind kind : wanted) {
                pictures.add(
                        switch (kind) {
                            case SPECTROGRAM -> plots.spectrogram();
                            case LEVELS -> plots.levels();
                            case QUANTILES -> plots.quantiles();
                        });
            }
        }
        if (isOneFile()) {
            Png.write(target, pictures);
            return List.of(target);
        }
        var files = new ArrayList<Path>();
        for (int i = 0; i < wanted.size(); i++) {
            files.add(target.resolve(wanted.get(i).name().toLowerCase(Locale.ROOT) + ".png"));
            Png.write(files.get(i), List.of(pictures.get(i)));
        }
        return files;
    }

    private boolean isOneFile() {
        return out.toLowerCase(Locale.ROOT).endsWith(".png");
    }
}
