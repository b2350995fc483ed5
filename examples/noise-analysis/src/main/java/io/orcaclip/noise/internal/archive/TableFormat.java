package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.UnreadableFileException;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.dsp.BandScheme;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the numbers in a file mean: as its metadata says, or else as in Orcasound's own archive.
 *
 * @param settings absent for Orcasound's own files
 * @param bandScheme absent for Orcasound's own broadband files
 * @param bandColumns the names of the bands' columns, in order
 */
public record TableFormat(
        Optional<PsdSettings> settings,
        Duration deltaT,
        ZoneId clock,
        Optional<BandScheme> bandScheme,
        List<String> bandColumns) {

    private static final double ORCASOUND_NYQUIST = 24_000;

    /** Returns the format that these settings write. */
    public static TableFormat of(PsdSettings settings) {
        List<String> columns = settings.bands().stream()
                .map(band -> Numbers.plain(band.centre()))
                .toList();
        return new TableFormat(
                Optional.of(settings),
                settings.deltaT(),
                settings.clock(),
                Optional.of(BandScheme.parse(settings.bandScheme())),
                columns);
    }

    /** Looks at a file. If it does not name its clock, that is {@code orcasoundClock}. */
    public static TableFormat of(ParquetFile file, DuckDb duck, ZoneId orcasoundClock) throws IOException {
        Optional<PsdSettings> settings = file.settings(duck);
        if (settings.isPresent()) {
            return of(settings.get());
        }
        Map<String, String> columns = file.columns(duck);
        String time = columns.getOrDefault(DayFolders.TIME, "");
        if (!time.matches("TIMESTAMP(_[NM]?S)?")) {
            throw new UnreadableFileException(
                    file.location(),
                    "it has neither orcaclip's metadata nor Orcasound's column 'ind' of times without a zone, so its"
                            + " scale is unknown. Move it out of the archive",
                    null);
        }
        List<String> bands = columns.keySet().stream()
                .filter(name -> name.matches("\\d+(\\.\\d+)?"))
                .sorted((a, b) -> Double.compare(Double.parseDouble(a), Double.parseDouble(b)))
                .toList();
        Optional<BandScheme> scheme = bands.isEmpty() ? Optional.empty() : Optional.of(octaves(file, bands));
        return new TableFormat(Optional.empty(), rowLength(file, duck), orcasoundClock, scheme, bands);
    }

    private static BandScheme octaves(ParquetFile file, List<String> columns) {
        List<Double> centres = columns.stream().map(Double::valueOf).toList();
        for (int perOctave : BandScheme.Octaves.CHOICES) {
            var scheme = new BandScheme.Octaves(perOctave);
            var known = scheme.upTo(ORCASOUND_NYQUIST).stream().map(Band::centre);
            if (known.limit(centres.size()).toList().equals(centres)) {
                return scheme;
            }
        }
        throw new UnreadableFileException(
                file.location(),
                "its columns are not the centres of Orcasound's octave bands, so its scale is unknown",
                null);
    }

    /** Returns the shortest step between rows if some step occurs twice. Otherwise assumes Orcasound's usual second. */
    private static Duration rowLength(ParquetFile file, DuckDb duck) throws IOException {
        String micros = file
                .query(
                        duck,
                        "SELECT min(step) FROM (SELECT epoch_us(ind) - lag(epoch_us(ind)) OVER (ORDER BY ind) AS step FROM "
                                + file.rows() + ") WHERE step > 0 HAVING count(*) > count(DISTINCT step)")
                .stream()
                .map(row -> row.get(0))
                .findFirst()
                .orElse("1000000");
        return Duration.of(Long.parseLong(micros), ChronoUnit.MICROS);
    }

    /** Returns whether values are on Orcasound's scale. */
    public boolean isOrcasound() {
        return settings.map(made -> made.orcasoundClock().isPresent()).orElse(true);
    }

    /** Returns whether levels are re 1 µPa instead of full scale. */
    public boolean isCalibrated() {
        return settings.flatMap(PsdSettings::sensitivity).isPresent();
    }

    /** Returns half the sample rate, in Hz. */
    public double nyquist() {
        return settings.map(made -> made.sampleRate() / 2.0).orElse(ORCASOUND_NYQUIST);
    }

    /** Returns the band of each of {@link #bandColumns()}. */
    public List<Band> bands() {
        return bandScheme
                .map(scheme -> scheme.upTo(nyquist()).subList(0, bandColumns.size()))
                .orElse(List.of());
    }

    /** Returns how this differs from {@code other}, unless their rows can stand in one archive. */
    public Optional<String> conflictWith(TableFormat other) {
        if (settings.isPresent() && other.settings.isPresent()) {
            return Optional.of(settings.get().differenceFrom(other.settings.get()))
                    .filter(text -> !text.isEmpty());
        }
        if (isOrcasound() != other.isOrcasound()) {
            return Optional.of(
                    isOrcasound()
                            ? "convention orcasound, not one-sided-psd"
                            : "convention one-sided-psd, not orcasound");
        }
        if (!clock.getRules().equals(other.clock.getRules())) {
            return Optional.of("clock " + clock + ", not " + other.clock);
        }
        if (!deltaT.equals(other.deltaT)) {
            return Optional.of("delta_t_s " + Numbers.seconds(deltaT) + ", not " + Numbers.seconds(other.deltaT));
        }
        if (bandScheme.isPresent() && other.bandScheme.isPresent() && !bandScheme.equals(other.bandScheme)) {
            return Optional.of("bands " + bandScheme.get() + ", not " + other.bandScheme.get());
        }
        return Optional.empty();
    }
}
