package io.orcaclip.noise.internal.dataset;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Table;
import io.orcaclip.clip.Table.Column;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Calibration;
import io.orcaclip.noise.survey.Instrument;
import io.orcaclip.noise.survey.SensitivityTable;
import io.orcaclip.noise.survey.Survey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** pypam's CSV of deployments. An empty cell leaves a setting as it was. */
public final class DeploymentTable {
    private static final Column NAME = Column.required("deployment_name", "deployment", "name", "station");
    private static final Column FOLDER = Column.required("folder_path", "folder", "path");
    private static final Column SENSITIVITY =
            Column.required("instrument_sensitivity", "hydrophone_sensitivity", "sensitivity", "sensitivity_db");
    private static final Column INSTRUMENT = Column.optional("instrument_name", "instrument", "hydrophone_name");
    private static final Column GAIN =
            Column.optional("instrument_amp", "hydrophone_preamp_gain", "preamp_gain", "gain", "gain_db", "amp");
    private static final Column VPP = Column.optional("instrument_Vpp", "hydrophone_Vpp", "vpp");
    private static final Column ZONE = Column.optional("timezone", "tz");
    private static final Column SUBFOLDERS = Column.optional("include_dirs");
    private static final Column SKIP = Column.optional("calibration", "skip");
    private static final Column DC = Column.optional("dc_subtract");
    private static final Column CHANNEL = Column.optional("channel");
    private static final Column PATTERN = Column.optional("time_pattern");
    private static final Column TABLE = Column.optional("calibration_table");
    private static final Column TONE_FREQUENCY = Column.optional("calibration_tone_frequency");
    private static final Column TONE_LEVEL = Column.optional("calibration_tone_level");
    private static final Column LATITUDE = Column.optional("latitude", "lat", "decimal_latitude");
    private static final Column LONGITUDE = Column.optional("longitude", "lon", "long", "lng", "decimal_longitude");

    /** What pandas, R and people write for "no value". */
    private static final Set<String> EMPTY = Set.of("", "nan", "na", "n/a", "none", "null", "-");

    private static final Set<String> YES = Set.of("1", "1.0", "1,0", "true", "yes", "y", "t");
    private static final Set<String> NO = Set.of("0", "0.0", "0,0", "false", "no", "n", "f");

    private final Path csv;
    private final Table table;

    public DeploymentTable(Path csv) {
        this.csv = csv;
        table = Table.read(
                csv,
                NAME,
                FOLDER,
                SENSITIVITY,
                INSTRUMENT,
                GAIN,
                VPP,
                ZONE,
                SUBFOLDERS,
                SKIP,
                DC,
                CHANNEL,
                PATTERN,
                TABLE,
                TONE_FREQUENCY,
                TONE_LEVEL,
                LATITUDE,
                LONGITUDE);
        if (table.rows().isEmpty()) {
            throw new IllegalArgumentException(csv + " has no deployment; add a row for each below the header");
        }
    }

    public List<Table.Row> rows() {
        return table.rows();
    }

    public String name(Table.Row row) {
        if (row.text(NAME).isEmpty()) {
            throw row.error("deployment_name is empty");
        }
        return row.text(NAME);
    }

    public Path folder(Table.Row row) {
        if (row.text(FOLDER).isEmpty()) {
            throw row.error("folder_path is empty; it needs a folder, zip or file of recordings");
        }
        return path(row.text(FOLDER));
    }

    /** Returns the rows' identities by their number from 0. A row without a name or a usable path has none. */
    public Map<Integer, DeploymentFiles.Identity> identities() {
        var identities = new LinkedHashMap<Integer, DeploymentFiles.Identity>();
        for (int number = 0; number < rows().size(); number++) {
            Table.Row row = rows().get(number);
            try {
                identities.put(number, new DeploymentFiles.Identity(name(row), written(row.text(FOLDER))));
            } catch (IllegalArgumentException e) {
                // The row fails later, when it is surveyed.
            }
        }
        return identities;
    }

    /** Windows' backslashes work anywhere. */
    private static Path written(String text) {
        return Locations.path(text.replace('\\', '/'));
    }

    /** A relative path starts at the CSV or else, as in pypam, at the working folder. */
    private Path path(String text) {
        Path path = written(text);
        Path beside = csv.resolveSibling(path);
        return !Files.exists(beside) && Files.exists(path) ? path : beside;
    }

    public Survey survey(Table.Row row, Survey.Builder builder) {
        builder.attribute("deployment_name", name(row));
        if (has(row, INSTRUMENT)) {
            builder.attribute("hydrophone_name", row.text(INSTRUMENT));
        }
        if (has(row, LATITUDE) || has(row, LONGITUDE)) {
            builder.attribute("latitude", degrees(row, LATITUDE, -90, 90))
                    .attribute("longitude", degrees(row, LONGITUDE, -180, 360));
        }
        row.others().forEach(builder::attribute);
        if (has(row, ZONE)) {
            builder.zone(zone(row));
        }
        if (has(row, SUBFOLDERS)) {
            builder.subfolders(flag(row, SUBFOLDERS));
        }
        if (has(row, SKIP)) {
            if (row.number(SKIP) < 0 && !has(row, TONE_LEVEL)) { // pypam's way to ask for a calibration by tone
                throw row.error(
                        "calibration is " + row.text(SKIP)
                                + ", but calibration tones are not measured without the columns calibration_tone_frequency and calibration_tone_level; add those, or give the seconds to skip");
            }
            builder.skip(Duration.ofNanos(Math.round(Math.max(0, row.number(SKIP)) * 1e9)));
        }
        if (has(row, DC)) {
            builder.dcSubtract(flag(row, DC));
        }
        if (has(row, PATTERN)) {
            builder.timePattern(row.text(PATTERN));
        }
        if (has(row, CHANNEL)) {
            builder.channel(row.text(CHANNEL).replaceFirst("[.,]0$", ""));
        }
        return builder.build(calibration(row));
    }

    private Calibration calibration(Table.Row row) {
        if (has(row, TONE_FREQUENCY) || has(row, TONE_LEVEL)) {
            return Calibration.ofTone(row.number(TONE_FREQUENCY), row.number(TONE_LEVEL));
        }
        String instrument = row.text(INSTRUMENT).toUpperCase(Locale.ROOT).replace(" ", "");
        double vpp = Arrays.stream(Instrument.values())
                .filter(known -> !has(row, VPP) && instrument.contains(known.name()))
                .flatMapToDouble(known -> known.vpp().stream())
                .findFirst()
                .orElseGet(() -> row.number(VPP));
        double gain = has(row, GAIN) ? row.number(GAIN) : 0;
        if (!has(row, TABLE)) {
            return Calibration.of(row.number(SENSITIVITY), gain, vpp);
        }
        SensitivityTable byFrequency = SensitivityTable.read(path(row.text(TABLE)));
        return has(row, SENSITIVITY)
                ? Calibration.of(row.number(SENSITIVITY), gain, vpp).withTable(byFrequency)
                : Calibration.of(byFrequency, gain, vpp);
    }

    private static boolean has(Table.Row row, Column column) {
        return !EMPTY.contains(row.text(column).toLowerCase(Locale.ROOT));
    }

    private static boolean flag(Table.Row row, Column column) {
        String text = row.text(column).toLowerCase(Locale.ROOT);
        if (!YES.contains(text) && !NO.contains(text)) {
            throw row.error(column + " is 1 or 0, not '" + row.text(column) + "'");
        }
        return YES.contains(text);
    }

    private static String degrees(Table.Row row, Column column, int least, int most) {
        double degrees = row.number(column);
        if (degrees < least || degrees > most) {
            throw row.error(
                    column + " is in decimal degrees from " + least + " to " + most + ", not " + row.text(column));
        }
        return Numbers.rounded(degrees, 9);
    }

    private static ZoneId zone(Table.Row row) {
        String text = row.text(ZONE);
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time zone; write it like UTC, Europe/Brussels or +01:00", e);
        }
    }
}
