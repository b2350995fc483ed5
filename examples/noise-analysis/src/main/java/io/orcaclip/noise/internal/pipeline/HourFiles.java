package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.hls.Feed;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.archive.AmbientReferences;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.FetchedFiles;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.archive.ParquetFile;
import io.orcaclip.noise.internal.archive.ScratchFolder;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.store.NoiseStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Predicate;

/**
 * One feed's files: a pair for each hour. The broadband file is put in place second and records which rows are final,
 * with the size of the psd file that goes with it. After a crash between the two, or with a psd file lost, the size
 * does not match, and the hour is made again.
 */
final class HourFiles {
    /** The folder for an hour's files as they were before rows were removed from them. */
    static final String REPLACED = "replaced";

    private static final String PSD_BYTES = "orcaclip.psd_bytes";

    /** The {@linkplain RowSources#nameOf name} of where new rows come from. */
    final String source;

    private final NoiseStore store;
    private final DuckDb duck;
    private final PsdSettings settings;
    private final String fingerprint;
    private final DayFolders psd;
    private final DayFolders broadband;

    HourFiles(PipelineContext context, Feed feed) {
        store = context.root().store();
        duck = context.root().duck();
        settings = context.settings();
        source = RowSources.nameOf(context.clipper().archive());
        fingerprint = HourFileName.fingerprint(settings);
        psd = new DayFolders(store, DayFolders.PSD, feed.slug());
        broadband = new DayFolders(store, DayFolders.BROADBAND, feed.slug());
    }

    HourRecord read(long hour) throws IOException {
        try (var fetched = fetch(key(broadband, hour))) {
            return read(hour, fetched.files());
        }
    }

    private HourRecord read(long hour, List<ParquetFile> levels) throws IOException {
        OptionalLong bytes = store.size(key(psd, hour));
        if (levels.isEmpty() || bytes.isEmpty()) {
            return HourRecord.parse(Map.of());
        }
        Map<String, String> metadata = levels.get(0).metadata(duck);
        try {
            boolean paired = Long.toString(bytes.getAsLong()).equals(metadata.get(PSD_BYTES));
            return HourRecord.parse(paired ? metadata : Map.of());
        } catch (DateTimeException e) {
            throw levels.get(0).damaged(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the end of the last complete row, if the feed has files. */
    OptionalLong end() throws IOException {
        List<LocalDate> days = broadband.days();
        for (int i = days.size() - 1; i >= 0; i--) {
            OptionalLong hour = broadband.files(days.get(i)).stream()
                    .flatMap(key -> HourFileName.of(key).stream())
                    .mapToLong(name -> EpochMicros.of(name.hour()))
                    .max();
            if (hour.isPresent()) {
                return OptionalLong.of(read(hour.getAsLong()).complete().times().endOr(hour.getAsLong()));
            }
        }
        return OptionalLong.empty();
    }

    /**
     * Merges rows, in order and all of one hour, into its files. A partial row never replaces a complete one, unless that
     * is unchecked and so may hold another time's audio.
     */
    void merge(List<NoiseRow> rows, Predicate<NoiseRow> isConfirmed) throws IOException {
        long hour = EpochMicros.floor(rows.get(0).time(), EpochMicros.HOUR);
        long step = EpochMicros.of(settings.deltaT());
        change(hour, (held, spectra, levels) -> {
            TimeSpans complete = held.complete().times();
            List<NoiseRow> fresh = rows.stream()
                    .filter(row -> row.complete() || !complete.contains(row.time()) || !held.isChecked(row.time()))
                    .toList();
            fresh.forEach(
                    row -> held.add(row.time(), row.time() + step, row.complete(), isConfirmed.test(row), source));
            return new TableWriter.Changes(hour, fresh, List.of());
        });
    }

    /** Removes the hour's unchecked rows that start at some times, and returns how many. The files as they were are kept under {@link #REPLACED}. */
    int removeUnchecked(long hour, TimeSpans times) throws IOException {
        long step = EpochMicros.of(settings.deltaT());
        TableWriter.Changes made = change(hour, (held, spectra, levels) -> {
            if (levels.isEmpty() || spectra.isEmpty()) {
                return new TableWriter.Changes(hour, List.of(), List.of());
            }
            List<Long> stale = TableWriter.timesIn(levels.get(0), hour, duck, settings).stream()
                    .filter(time -> times.contains(time) && !held.isChecked(time))
                    .toList();
            stale.forEach(time -> held.complete().remove(time, time + step));
            for (ParquetFile file : List.of(spectra.get(0), levels.get(0))) {
                if (!stale.isEmpty() && store.size(REPLACED + "/" + file.key()).isEmpty()) {
                    store.put(REPLACED + "/" + file.key(), file.local());
                }
            }
            return new TableWriter.Changes(hour, List.of(), stale);
        });
        return made.removed().size();
    }

    /** Decides how an hour's files change, and brings {@code held} up to date. Each list has one file, or none. */
    private interface Edit {
        TableWriter.Changes decide(HourRecord held, List<ParquetFile> spectra, List<ParquetFile> levels)
                throws IOException;
    }

    @SuppressWarnings("try")
    private TableWriter.Changes change(long hour, Edit edit) throws IOException {
        String psdKey = key(psd, hour);
        String broadbandKey = key(broadband, hour);
        try (Closeable lock = store.lock(broadbandKey);
                var spectra = fetch(psdKey);
                var levels = fetch(broadbandKey);
                var scratch = new ScratchFolder()) {
            HourRecord held = read(hour, levels.files());
            TableWriter.Changes changes = edit.decide(held, spectra.files(), levels.files());
            if (changes.added().isEmpty() && changes.removed().isEmpty()) {
                return changes;
            }
            Path psdFile = scratch.newFile();
            Path broadbandFile = scratch.newFile();
            TableWriter.psd(duck, settings).write(changes, spectra.files(), Map.of(), psdFile);
            var notes = new HashMap<>(held.toMetadata());
            notes.put(PSD_BYTES, Long.toString(Files.size(psdFile)));
            TableWriter.broadband(duck, settings, relativeColumns(hour))
                    .write(changes, levels.files(), notes, broadbandFile);
            store.put(psdKey, psdFile);
            store.put(broadbandKey, broadbandFile);
            return changes;
        }
    }

    /**
     * Orcasound's PSD job subtracts the references that another job of theirs keeps in the root, and so does its
     * stand-in. A reference worked out here would depend on which rows had been stored so far.
     */
    private List<String> relativeColumns(long hour) throws IOException {
        if (settings.orcasoundClock().isEmpty()) {
            return List.of();
        }
        AmbientReferences references = new AmbientReferences(store, duck, broadband.hydrophone());
        if (references.isEmpty()) {
            return List.of();
        }
        LocalDate date = LocalDate.ofInstant(EpochMicros.instant(hour), settings.clock());
        var columns = new ArrayList<String>();
        for (BroadbandColumn range : BroadbandColumn.values()) {
            OptionalDouble reference = references.on(date, range);
            String level = reference.isPresent() ? DuckDb.literal(Double.toString(reference.getAsDouble())) : "NULL";
            columns.add(range.column() + " - " + level + "::DOUBLE AS " + range.relativeColumn());
        }
        return columns;
    }

    private FetchedFiles fetch(String key) throws IOException {
        return new FetchedFiles(store, store.size(key).isPresent() ? List.of(key) : List.of());
    }

    private String key(DayFolders table, long hour) {
        ZonedDateTime start = EpochMicros.instant(hour).atZone(settings.clock());
        if (start.getMinute() != 0) {
            throw new IllegalArgumentException("--clock-zone must be whole hours from UTC, but " + settings.clock()
                    + " is " + start.getOffset() + " at " + start.toInstant());
        }
        return table.folder(start.toLocalDate()) + "/" + new HourFileName(start.toInstant(), fingerprint);
    }
}
