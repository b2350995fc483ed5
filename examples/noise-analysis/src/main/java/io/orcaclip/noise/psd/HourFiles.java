package io.orcaclip.noise.psd;

import io.orcaclip.hls.Feed;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.store.Broadband;
import io.orcaclip.noise.store.Duck;
import io.orcaclip.noise.store.Fetched;
import io.orcaclip.noise.store.FileName;
import io.orcaclip.noise.store.Micros;
import io.orcaclip.noise.store.NoiseStore;
import io.orcaclip.noise.store.ParquetFile;
import io.orcaclip.noise.store.Partitions;
import io.orcaclip.noise.store.References;
import io.orcaclip.noise.store.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * One feed's files: a pair for each hour. The broadband file is put in place second and records which rows are final,
 * with the size of the psd file that goes with it. After a crash between the two, or with a psd file lost, the size
 * does not match, and the hour is made again.
 */
final class HourFiles {
    private static final String COMPLETE = "orcaclip.complete";
    private static final String PSD_BYTES = "orcaclip.psd_bytes";

    private final NoiseStore store;
    private final Duck duck;
    private final PsdSettings settings;
    private final String fingerprint;
    private final String source;
    private final Partitions psd;
    private final Partitions broadband;

    /** Takes, as {@code source}, the {@linkplain Origins#nameOf name} of where new rows come from. */
    HourFiles(NoiseStore store, Duck duck, PsdSettings settings, Feed feed, String source) {
        this.store = store;
        this.duck = duck;
        this.settings = settings;
        this.source = source;
        fingerprint = FileName.fingerprint(settings);
        psd = new Partitions(store, Partitions.PSD, feed.slug());
        broadband = new Partitions(store, Partitions.BROADBAND, feed.slug());
    }

    String source() {
        return source;
    }

    /** Returns the hour's rows that need not be computed again. */
    Origins complete(long hour) throws IOException {
        try (var fetched = fetch(key(broadband, hour))) {
            return complete(hour, fetched.files());
        }
    }

    private Origins complete(long hour, List<ParquetFile> levels) throws IOException {
        OptionalLong bytes = store.size(key(psd, hour));
        if (levels.isEmpty() || bytes.isEmpty()) {
            return new Origins();
        }
        Map<String, String> metadata = levels.get(0).metadata(duck);
        try {
            boolean paired = Long.toString(bytes.getAsLong()).equals(metadata.get(PSD_BYTES));
            return Origins.parse(paired ? metadata.getOrDefault(COMPLETE, "") : "");
        } catch (DateTimeException e) {
            throw levels.get(0).damaged(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the end of the last complete row, if the feed has files. */
    OptionalLong end() throws IOException {
        List<LocalDate> days = broadband.days();
        for (int i = days.size() - 1; i >= 0; i--) {
            OptionalLong hour = broadband.files(days.get(i)).stream()
                    .flatMap(key -> FileName.of(key).stream())
                    .mapToLong(name -> Micros.of(name.hour()))
                    .max();
            if (hour.isPresent()) {
                return OptionalLong.of(complete(hour.getAsLong()).times().endOr(hour.getAsLong()));
            }
        }
        return OptionalLong.empty();
    }

    /** Merges rows, in order and all of one hour, into its files. A complete row is never replaced by a partial one. */
    @SuppressWarnings("try")
    void merge(List<Row> rows) throws IOException {
        long hour = Micros.floor(rows.get(0).time(), Micros.HOUR);
        String psdKey = key(psd, hour);
        String broadbandKey = key(broadband, hour);
        try (Closeable lock = store.lock(broadbandKey);
                var spectra = fetch(psdKey);
                var levels = fetch(broadbandKey);
                var scratch = new Scratch()) {
            Origins complete = complete(hour, levels.files());
            Spans held = complete.times();
            List<Row> fresh = rows.stream()
                    .filter(row -> row.complete() || !held.contains(row.time()))
                    .toList();
            if (fresh.isEmpty()) {
                return;
            }
            long step = Micros.of(settings.deltaT());
            fresh.stream().filter(Row::complete).forEach(row -> complete.assign(source, row.time(), row.time() + step));

            Path psdFile = scratch.newFile();
            Path broadbandFile = scratch.newFile();
            TableWriter.psd(duck, settings).write(fresh, spectra.files(), Map.of(), psdFile);
            var notes = Map.of(COMPLETE, complete.toString(), PSD_BYTES, Long.toString(Files.size(psdFile)));
            TableWriter.broadband(duck, settings, relativeColumns(hour))
                    .write(fresh, levels.files(), notes, broadbandFile);
            store.put(psdKey, psdFile);
            store.put(broadbandKey, broadbandFile);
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
        References references = References.read(store, duck, broadband.hydrophone());
        if (references.isEmpty()) {
            return List.of();
        }
        LocalDate date = LocalDate.ofInstant(Micros.instant(hour), settings.clock());
        var columns = new ArrayList<String>();
        for (Broadband range : Broadband.values()) {
            OptionalDouble reference = references.on(date, range);
            String level = reference.isPresent() ? Duck.literal(Double.toString(reference.getAsDouble())) : "NULL";
            columns.add(range.column() + " - " + level + "::DOUBLE AS " + range.relativeColumn());
        }
        return columns;
    }

    private Fetched fetch(String key) throws IOException {
        return Fetched.from(store, store.size(key).isPresent() ? List.of(key) : List.of());
    }

    private String key(Partitions table, long hour) {
        ZonedDateTime start = Micros.instant(hour).atZone(settings.clock());
        if (start.getMinute() != 0) {
            throw new IllegalArgumentException("--clock-zone must be whole hours from UTC, but " + settings.clock()
                    + " is " + start.getOffset() + " at " + start.toInstant());
        }
        return table.folder(start.toLocalDate()) + "/" + new FileName(start.toInstant(), fingerprint);
    }
}
