package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.FetchedFiles;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.archive.ParquetFile;
import io.orcaclip.noise.internal.archive.TableFormat;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.io.IOException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One feed's rows in one table, and what they mean.
 *
 * @param format that of the first file in the range; every other file must agree with it
 * @param sample that file's path or URL
 */
public record FeedTable(DayFolders partitions, DuckDb duck, TableFormat format, String sample) {
    /** Looks at one file in the window. Which days that takes depends on the archive's clock, which the file tells. */
    public static FeedTable open(DayFolders partitions, DuckDb duck, Window window, ZoneId orcasoundClock)
            throws IOException {
        var inUtc = DateRange.of(window, ZoneOffset.UTC);
        var onTheirs = DateRange.of(window, orcasoundClock);
        var days = new ArrayList<>(
                partitions.days(inUtc.first().minusDays(1), inUtc.last().plusDays(1)));
        days.sort(Comparator.comparing(day -> !(inUtc.contains(day) && onTheirs.contains(day))));
        for (LocalDate day : days) {
            // orcaclip's files are named for their hour; only Orcasound's own can be anywhere in their day.
            List<String> keys = within(window, partitions.files(day)).stream()
                    .filter(key -> HourFileName.of(key).isPresent() || inUtc.contains(day) || onTheirs.contains(day))
                    .limit(1)
                    .toList();
            try (var fetched = new FetchedFiles(partitions.source(), keys)) {
                for (ParquetFile file : fetched.files()) {
                    return new FeedTable(partitions, duck, TableFormat.of(file, duck, orcasoundClock), file.location());
                }
            }
        }
        throw nothingIn(partitions, window);
    }

    /** Returns the keys but those whose name shows that they lie outside the window. */
    static List<String> within(Window window, List<String> keys) {
        return keys.stream()
                .filter(key -> HourFileName.of(key)
                        .map(name -> name.hour().isBefore(window.end())
                                && EpochMicros.of(name.hour()) + EpochMicros.HOUR > EpochMicros.of(window.start()))
                        .orElse(true))
                .toList();
    }

    /** Returns the error for a window without rows, which says what the archive does hold. */
    static NoRowsException nothingIn(DayFolders partitions, Window window) throws IOException {
        String root = partitions.source().locate("");
        List<String> feeds = DayFolders.hydrophones(partitions.source(), partitions.table());
        if (feeds.isEmpty()
                && !DayFolders.hydrophones(partitions.source(), DayFolders.BROADBAND)
                        .isEmpty()) {
            throw new IllegalArgumentException(
                    root + " has levels but no psd folder, which the spectrogram needs, as does"
                            + " any --band but broadband, ship and 1000:6000. 'noise plot --kind levels,quantiles' does without it");
        }
        if (feeds.isEmpty()) {
            throw new IllegalArgumentException(root + " is not a noise archive: it has no " + partitions.table()
                    + "/hydrophone=... folder. Give --root the folder that 'noise psd' had as --out");
        }
        List<LocalDate> days = partitions.days();
        if (days.isEmpty()) {
            return new NoRowsException(
                    root + " has no rows of " + partitions.hydrophone() + ", only of " + String.join(", ", feeds));
        }
        return new NoRowsException(root + " has no rows of " + partitions.hydrophone() + " from " + window.start()
                + " to " + window.end() + ". It has rows on " + DateRange.spell(days));
    }

    /** Fails unless these files agree with the first. Those that carry its fingerprint do; any other is opened. */
    void checkFormats(List<ParquetFile> files) throws IOException {
        Optional<String> expected = format.settings().map(HourFileName::fingerprint);
        List<ParquetFile> doubtful = files.stream()
                .filter(file -> expected.isEmpty()
                        || !HourFileName.of(file.key())
                                .map(HourFileName::fingerprint)
                                .equals(expected))
                .toList();
        if (doubtful.isEmpty() || (format.isOrcasound() && areOrcasoundsOwn(doubtful))) {
            return;
        }
        for (ParquetFile file : doubtful) {
            TableFormat own = TableFormat.of(file, duck, format.clock());
            own.conflictWith(format).ifPresent(conflict -> {
                throw new IllegalArgumentException("the archive mixes settings: " + file.location() + " was made with "
                        + conflict + " as " + sample + " was. Move one kind to another root");
            });
        }
    }

    /** Whether none has orcaclip's metadata, and all have the same bands: one query for a day's 144 files. */
    private boolean areOrcasoundsOwn(List<ParquetFile> files) throws IOException {
        String list = DuckDb.list(files.stream().map(ParquetFile::local).toList());
        String odd = "SELECT 1 FROM parquet_kv_metadata(" + list + ") WHERE key = "
                + DuckDb.literal(ParquetFile.SETTINGS) + "::BLOB";
        if (partitions.table().equals(DayFolders.PSD)) {
            odd += " UNION ALL SELECT 1 FROM parquet_schema(" + list + ") GROUP BY file_name"
                    + " HAVING count(try_cast(name AS DOUBLE)) <> "
                    + format.bandColumns().size();
        }
        try {
            return duck.query(odd).isEmpty();
        } catch (SQLException oneIsDamaged) {
            return false;
        }
    }
}
