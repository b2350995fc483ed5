package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.noise.internal.netcdf.NetcdfReader;
import io.orcaclip.noise.survey.Quality;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** A survey file that is already there, and its global attributes. */
record EarlierSurvey(Path file, Map<String, Object> attributes) {
    /** Returns nothing for a file that is absent or damaged. One from a later release or another program is refused, so that it is not overwritten. */
    static Optional<EarlierSurvey> in(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        if (NetcdfReader.isNetcdf4(file)) {
            throw foreign(file);
        }
        EarlierSurvey earlier;
        try (var reader = new NetcdfReader(file)) {
            earlier = new EarlierSurvey(file, reader.attributes());
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
        try {
            SurveyFile.open(file).close();
            return Optional.of(earlier);
        } catch (IllegalArgumentException unusable) {
            boolean newer = earlier.attributes.get(GlobalAttributes.FORMAT) instanceof double[] version
                    && Arrays.stream(version).anyMatch(number -> number > GlobalAttributes.FORMAT_VERSION);
            throw newer ? unusable : foreign(file);
        }
    }

    private static IllegalArgumentException foreign(Path file) {
        return new IllegalArgumentException(
                file + " is another program's netCDF file; choose another --out, or replace it with --force");
    }

    /** Returns whether the attribute of that name holds this digest. */
    boolean has(String name, String digest) {
        return digest.equals(attributes.get(name));
    }

    SurveyReport report(List<String> moreWarnings) throws IOException {
        List<String> files = lines(GlobalAttributes.SKIPPED);
        List<String> reasons = lines(GlobalAttributes.REASONS);
        List<SurveyReport.SkippedFile> skipped = IntStream.range(0, files.size())
                .mapToObj(i -> new SurveyReport.SkippedFile(files.get(i), i < reasons.size() ? reasons.get(i) : ""))
                .toList();
        var warnings = new ArrayList<>(moreWarnings);
        warnings.addAll(lines(GlobalAttributes.WARNINGS));
        try (SurveyFile saved = SurveyFile.open(file)) {
            if (saved.quality(0).flag() == Quality.NOT_EVALUATED) {
                LoggerFactory.getLogger(Survey.class)
                        .warn(
                                "{} was made by an earlier release, without checks for clipping, DC offsets or runs of zeros; --force makes it again",
                                file);
            }
            int recordings = (int) saved.number(GlobalAttributes.RECORDINGS).orElse(0);
            return new SurveyReport(
                    file, saved.bins(), recordings, skipped, warnings, true, lines(GlobalAttributes.DATED_BY));
        }
    }

    private List<String> lines(String name) {
        return attributes.get(name) instanceof String text ? text.lines().toList() : List.of();
    }
}
