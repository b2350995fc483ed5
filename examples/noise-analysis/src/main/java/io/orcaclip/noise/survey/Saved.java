package io.orcaclip.noise.survey;

import io.orcaclip.noise.netcdf.NetcdfReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an earlier run's file says of how it was made: the digests of its settings and recordings, and its report. */
record Saved(String settings, String recordings, SurveyReport earlier) {
    /** Returns nothing for a file that is absent or damaged. One from a later release or another program is refused, so that it is not overwritten. */
    static Optional<Saved> in(Path file) throws IOException {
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
                    (int) saved.number(Attributes.RECORDINGS).orElse(0),
                    skipped(saved),
                    saved.text(Attributes.WARNINGS).orElse("").lines().toList(),
                    true);
            return Optional.of(new Saved(
                    saved.text(Attributes.SETTINGS_DIGEST).orElse(""),
                    saved.text(Attributes.RECORDINGS_DIGEST).orElse(""),
                    report));
        } catch (SurveyFile.TooNew e) {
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
        List<String> files = saved.text(Attributes.SKIPPED).orElse("").lines().toList();
        List<String> reasons = saved.text(Attributes.REASONS).orElse("").lines().toList();
        return IntStream.range(0, files.size())
                .mapToObj(i -> new SurveyReport.SkippedFile(files.get(i), i < reasons.size() ? reasons.get(i) : ""))
                .toList();
    }

    SurveyReport report(List<String> moreWarnings) {
        List<String> warnings = Stream.concat(moreWarnings.stream(), earlier.warnings().stream())
                .toList();
        return new SurveyReport(
                earlier.file(), earlier.bins(), earlier.recordings(), earlier.skipped(), warnings, true);
    }
}
