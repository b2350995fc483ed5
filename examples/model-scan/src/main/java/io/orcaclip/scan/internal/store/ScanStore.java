package io.orcaclip.scan.internal.store;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.ClipStore;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** The files of one scan. Each is replaced all at once, and several threads or processes may add to it. */
public record ScanStore(ClipStore files, ScanSettings settings) {
    /** Takes what it needs from an hour's file. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(HourReader hour) throws IOException;
    }

    /** An hour's file fails its checksum, or is not what {@code scan.json} describes. */
    public static final class DamagedException extends IOException {
        private static final long serialVersionUID = 1;

        DamagedException(String location, IOException cause) {
            super(location + " is damaged (" + cause.getMessage() + "). Scan its hour again to replace it.", cause);
        }
    }

    /** Opens a scan that exists. */
    public static ScanStore open(Path folder) throws IOException {
        Path file = folder.resolve(SettingsFile.NAME);
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(folder + " is no scan, since it has no " + SettingsFile.NAME
                    + ". Name the folder that a scan wrote.");
        }
        return new ScanStore(ClipStore.directory(folder), SettingsFile.read(Files.readAllBytes(file), file.toString()));
    }

    /** Opens a scan, or begins one with these settings. The result has the stored settings, which may be others. */
    public static ScanStore openOrBegin(ClipStore files, ScanSettings settings) throws IOException {
        if (settingsIn(files).isEmpty()) {
            files.update(SettingsFile.NAME, current -> current.length > 0 ? current : SettingsFile.write(settings));
        }
        return new ScanStore(files, settingsIn(files).orElseThrow());
    }

    /** Gives this scan other settings if it has no results, as after a first run that named the wrong archive. */
    public ScanStore restartedIfEmpty(Path folder, ScanSettings others) throws IOException {
        files.update(SettingsFile.NAME, current -> hoursIn(folder).isEmpty() ? SettingsFile.write(others) : current);
        return open(folder);
    }

    private static Optional<ScanSettings> settingsIn(ClipStore files) throws IOException {
        try (InputStream in = files.open(SettingsFile.NAME).orElse(null)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(SettingsFile.read(in.readAllBytes(), Locations.show(files.uri(SettingsFile.NAME))));
        }
    }

    /** Lists the hours in a scan's folder, by feed and then by time. */
    public static List<FeedHour> hoursIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
            return paths.map(folder::relativize)
                    .filter(path -> path.getNameCount() == 2)
                    .flatMap(path -> FeedHour.ofFile(
                            path.getName(0).toString(), path.getName(1).toString())
                            .stream())
                    .sorted()
                    .toList();
        }
    }

    /** Returns nothing if the scan has no file for the hour. */
    public <T> Optional<T> read(FeedHour hour, Reading<T> reading) throws IOException {
        try (InputStream in = files.open(hour.key()).orElse(null)) {
            return in == null ? Optional.empty() : Optional.of(reading.from(new HourReader(in, settings)));
        } catch (ZipException | EOFException e) {
            throw new DamagedException(Locations.show(files.uri(hour.key())), e);
        }
    }

    /** Adds results to an hour's file. */
    public void add(FeedHour hour, HourResults results) throws IOException {
        files.update(hour.key(), current -> {
            if (!settingsIn(files).equals(Optional.of(settings))) {
                throw new IOException(files + " now holds another scan. Give each scan a folder of its own.");
            }
            if (current.length > 0) {
                results.addFile(current, settings);
            }
            return results.toFile(settings);
        });
    }

    /** Replaces an hour's file by one without windows. */
    public void clear(FeedHour hour) throws IOException {
        files.update(hour.key(), current -> new HourResults().toFile(settings));
    }
}
