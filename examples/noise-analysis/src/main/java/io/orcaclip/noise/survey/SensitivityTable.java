package io.orcaclip.noise.survey;

import io.orcaclip.clip.Table;
import io.orcaclip.clip.TableException;
import io.orcaclip.noise.internal.calibration.MakersTable;
import io.orcaclip.noise.internal.units.Numbers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A hydrophone's sensitivity, in dB re 1 V/µPa, at several frequencies. Between them it is linear in dB and Hz. Immutable. */
public final class SensitivityTable {

    private static final Table.Column HERTZ =
            Table.Column.optional("frequency", "frequency_hz", "freq", "freq_hz", "hz", "f", "f_hz");
    private static final Table.Column KILOHERTZ = Table.Column.optional("frequency_khz", "freq_khz", "khz", "f_khz");
    private static final Table.Column DECIBELS = Table.Column.required(
            "sensitivity",
            "sensitivity_db",
            "sens",
            "sens_db",
            "db",
            "sensitivity (dB re 1 V/uPa)",
            "sensitivity (dB re 1 V/µPa)",
            "sensitivity (dB re V/uPa)",
            "sensitivity (dB re V/µPa)");

    private final NavigableMap<Double, Double> points;

    private SensitivityTable(NavigableMap<Double, Double> points) {
        this.points = Collections.unmodifiableNavigableMap(points);
    }

    /** Returns a table of two or more sensitivities by frequency in Hz. */
    public static SensitivityTable of(Map<Double, Double> decibelsByHertz) {
        var points = new TreeMap<Double, Double>();
        decibelsByHertz.forEach((hertz, decibels) -> add(points, hertz, decibels));
        if (points.size() < 2) {
            throw new IllegalArgumentException(
                    "a calibration table needs two frequencies or more, not " + points.size());
        }
        return new SensitivityTable(points);
    }

    /**
     * Reads a table of frequencies and sensitivities, in any order of rows. Columns named {@code frequency} (or {@code frequency_khz}) and
     * {@code sensitivity} are used if there are such. Otherwise the columns are recognised by their values, so no header is needed, and
     * frequencies are in Hz unless the text above them says kHz.
     */
    public static SensitivityTable read(Path csv) {
        var points = new TreeMap<Double, Double>();
        for (MakersTable.Point point : rows(csv)) {
            try {
                add(points, point.hertz(), point.decibels());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(csv + ", line " + point.line() + ": " + e.getMessage(), e);
            }
        }
        if (points.size() < 2) {
            throw new IllegalArgumentException(csv + ": a calibration table needs two frequencies or more");
        }
        return new SensitivityTable(points);
    }

    private static List<MakersTable.Point> rows(Path csv) {
        try {
            Table table = Table.read(csv, HERTZ, KILOHERTZ, DECIBELS);
            if (table.has(HERTZ) || table.has(KILOHERTZ)) {
                return table.rows().stream()
                        .map(row -> new MakersTable.Point(
                                row.line(),
                                table.has(HERTZ) ? row.number(HERTZ) : 1000 * row.number(KILOHERTZ),
                                row.number(DECIBELS)))
                        .toList();
            }
        } catch (TableException notInTheUsualForm) {
            // The other reader takes more forms, and names the line that it cannot read.
        }
        return MakersTable.read(csv);
    }

    private static void add(Map<Double, Double> points, double hertz, double decibels) {
        if (!(hertz >= 0 && Double.isFinite(hertz))) {
            throw new IllegalArgumentException("a frequency is 0 Hz or more, not " + Numbers.plain(hertz));
        }
        if (!(decibels <= MakersTable.HIGHEST_DECIBELS && decibels > -400)) {
            throw new IllegalArgumentException("a sensitivity is an absolute one in dB re 1 V/µPa, such as -172.8, not "
                    + Numbers.plain(decibels));
        }
        Double earlier = points.put(hertz, decibels);
        if (earlier != null && earlier != decibels) {
            throw new IllegalArgumentException(Numbers.plain(hertz) + " Hz has two sensitivities; remove one");
        }
    }

    /** Returns the sensitivities by frequency in Hz, lowest first. */
    public NavigableMap<Double, Double> points() {
        return points;
    }

    /** Returns the sensitivity at a frequency; beyond the table, that of its nearer end. */
    public double at(double hertz) {
        double within = Math.max(points.firstKey(), Math.min(points.lastKey(), hertz));
        var below = Objects.requireNonNull(points.floorEntry(within));
        var above = points.higherEntry(within);
        if (above == null) {
            return below.getValue();
        }
        double share = (within - below.getKey()) / (above.getKey() - below.getKey());
        return below.getValue() + share * (above.getValue() - below.getValue());
    }
}
