package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.store.Duck;
import io.orcaclip.noise.store.Fetched;
import io.orcaclip.noise.store.FileName;
import io.orcaclip.noise.store.Format;
import io.orcaclip.noise.store.Micros;
import io.orcaclip.noise.store.ParquetFile;
import io.orcaclip.noise.store.Partitions;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One feed's rows in one table, and what they mean.
 *
 * @param format that of the first file in the range; every other file must agree with it
 * @param sample that file's path or URL
 */
record FeedTable(Partitions partitions, Duck duck, Format format, String sample) {
    /** Looks at one file in the window. Which days that takes depends on the archive's clock, which the file tells. */
    static FeedTable open(Partitions partitions, Duck duck, Window window, ZoneId orcasoundClock) throws IOException {
        var inUtc = Days.of(window, ZoneOffset.UTC);
        var onTheirs = Days.of(window, orcasoundClock);
        var days = new ArrayList<>(
                partitions.days(inUtc.first().minusDays(1), inUtc.last().plusDays(1)));
        days.sort(Comparator.comparing(day -> !(inUtc.contains(day) && onTheirs.contains(day))));
        for (LocalDate day : days) {
            // orcaclip's files are named for their hour; only Orcasound's own can be anywhere in their day.
            List<String> keys = within(window, partitions.files(day)).stream()
                    .filter(key -> FileName.of(key).isPresent() || inUtc.contains(day) || onTheirs.contains(day))
                    .limit(1)
                    .toList();
            try (var fetched = Fetched.from(partitions.source(), keys)) {
                for (ParquetFile file : fetched.files()) {
                    return new FeedTable(partitions, duck, Format.of(file, duck, orcasoundClock), file.location());
                }
            }
        }
        throw nothingIn(partitions, window);
    }

    /** Returns the keys but those whose name shows that they lie outside the window. */
    static List<String> within(Window window, List<String> keys) {
        return keys.stream()
                .filter(key -> FileName.of(key)
                        .map(name -> name.hour().isBefore(window.end())
                                && Micros.of(name.hour()) + Micros.HOUR > Micros.of(window.start()))
                        .orElse(true))
                .toList();
    }

    /** Returns the error for a window without rows, which says what the archive does hold. */
    static NoRowsException nothingIn(Partitions partitions, Window window) throws IOException {
        String root = partitions.source().locate("");
        List<String> feeds = Partitions.hydrophones(partitions.source(), partitions.table());
        if (feeds.isEmpty()
                && !Partitions.hydrophones(partitions.source(), Partitions.BROADBAND)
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
                + " to " + window.end() + ". It has rows on " + Days.spell(days));
    }

    /** Fails unless the file may be read together with the first. */
    void requireAgreement(ParquetFile file, Format other) {
        other.conflictWith(format).ifPresent(conflict -> {
            throw new IllegalArgumentException("the archive mixes settings: " + file.location() + " was made with "
                    + conflict + " as " + sample + " was. Move one kind to another root");
        });
    }
}
