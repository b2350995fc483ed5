package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.surveyfile.DailyWriter;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Writes a survey's hybrid millidecade spectra as NOAA's NCEI exchanges them: one netCDF file for each UTC day. */
public final class DailySpectra {
    private DailySpectra() {}

    /**
     * Writes {@code milli_psd_YYYYMMDD.nc} for each day that has bins, and returns the paths. The survey's
     * {@linkplain Survey.Builder#attribute attributes} become those of each file. A file is replaced only if it was made from a folder of the same
     * name and covers no other time; otherwise the new one gets a number after its date.
     *
     * @param survey a saved survey with {@link Feature#MILLIDECADE}, in bins that are whole minutes of the clock
     * @throws IllegalArgumentException if it is any other survey
     */
    public static List<Path> write(Path survey, Path folder) throws IOException {
        try (SurveyFile saved = SurveyFile.open(survey)) {
            var writer = new DailyWriter(saved, saved.attributes());
            var days = new LinkedHashMap<LocalDate, List<Integer>>();
            for (int bin = 0; bin < saved.bins(); bin++) {
                Instant start = saved.bin(bin).start();
                if (saved.binSeconds() != 60 || !start.equals(start.truncatedTo(ChronoUnit.MINUTES))) {
                    throw new IllegalArgumentException("daily files hold whole minutes, but this survey has a bin of "
                            + Numbers.plain(saved.binSeconds()) + " s at " + start);
                }
                days.computeIfAbsent(LocalDate.ofInstant(start, ZoneOffset.UTC), day -> new ArrayList<>())
                        .add(bin);
            }
            Files.createDirectories(folder);
            var files = new ArrayList<Path>();
            for (var day : days.entrySet()) {
                files.add(writer.write(day.getKey(), day.getValue(), folder));
            }
            return files;
        }
    }
}
