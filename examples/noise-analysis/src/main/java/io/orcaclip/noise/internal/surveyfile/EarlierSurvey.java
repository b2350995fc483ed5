package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.noise.internal.netcdf.NetcdfReader;
import io.orcaclip.noise.survey.Quality;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A survey file that is already there: the digests of its settings and recordings, and its report. */
record EarlierSurvey(String settings, String recordings, boolean hasQuality, SurveyReport earlier) {
    /** Returns nothing for a file that is absent or damaged. One from a later release or another program is refused, so that it is not overwritten. */
    static Optional<EarlierSurvey> in(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        if (NetcdfReader.isNetcdf4(file)) {
            throw foreign(file);
        }
        try (SurveyFile saved = SurveyFile.open(file)) {
            var report = new SurveyReport(
                    file,
                    saved.bins(),
                    (int) saved.number(GlobalAttributes.RECORDINGS).orElse(0),
                    skipped(saved),
                    saved.text(GlobalAttributes.WARNINGS).orElse("").lines().toList(),
                    true,
                    saved.text(GlobalAttributes.DATED_BY).orElse("").lines().toList());
            return Optional.of(new EarlierSurvey(
                    saved.text(GlobalAttributes.SETTINGS_DIGEST).orElse(""),
                    saved.text(GlobalAttributes.RECORDINGS_DIGEST).orElse(""),
                    saved.quality(0).flag() != Quality.NOT_EVALUATED,
                    report));
        } catch (NewerFormatException e) {
            throw e;
        } catch (IllegalArgumentException noSurvey) {
            if (isWholeNetcdf(file)) {
                throw foreign(file);
            }
            return Optional.empty();
        }
    }

    private static boolean isWholeNetcdf(Path file) throws IOException {
        try {
            new NetcdfReader(file).close();
            return true;
        } catch (IllegalArgumentException damaged) {
            return false;
        }
    }

    private static IllegalArgumentException foreign(Path file) {
        return new IllegalArgumentException(
                file + " is another program's netCDF file; choose another --out, or replace it with --force");
    }

    private static List<SurveyReport.SkippedFile> skipped(SurveyFile saved) {
        List<String> files =
                saved.text(GlobalAttributes.SKIPPED).orElse("").lines().toList();
        List<String> reasons =
                saved.text(GlobalAttributes.REASONS).orElse("").lines().toList();
        return IntStream.range(0, files.size())
                .mapToObj(i -> new SurveyReport.SkippedFile(files.get(i), i < reasons.size() ? reasons.get(i) : ""))
                .toList();
    }

    SurveyReport report(List<String> moreWarnings) {
        if (!hasQuality) {
            LoggerFactory.getLogger(Survey.class)
                    .warn(
                            "{} was made by an earlier release, without checks for clipping, DC offsets or runs of zeros; --force makes it again",
                            earlier.file());
        }
        List<String> warnings = Stream.concat(moreWarnings.stream(), earlier.warnings().stream())
                .toList();
        return new SurveyReport(
                earlier.file(),
                earlier.bins(),
                earlier.recordings(),
                earlier.skipped(),
                warnings,
                true,
                earlier.datedBy());
    }
}
