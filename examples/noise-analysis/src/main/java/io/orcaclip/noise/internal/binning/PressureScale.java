package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.Sensitivity;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.SensitivityTable;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into pressure. It has a flat sensitivity, a table, or both; the flat value then holds beyond the table.
 *
 * @param sensitivity in dB re 1 V/µPa
 * @param gain the preamplifier's, in dB
 * @param toneHertz the frequency of the tone that calibrates each file, or 0. With a tone, the sensitivity is the one at
 *     which it would be at full scale, and each file's levels are raised by how much weaker its own tone is.
 */
public record PressureScale(
        @Nullable Double sensitivity, @Nullable SensitivityTable table, double vpp, double gain, double toneHertz) {
    /** Where a table is this far below its best sensitivity, it mostly raises the recorder's own noise. */
    public static final double DEAF_DECIBELS = 20;

    /** Returns the test of whether the hydrophone can hardly hear a frequency. */
    public DoublePredicate deafness() {
        double best = table == null
                ? Double.NEGATIVE_INFINITY
                : Collections.max(table.points().values());
        return hertz -> sensitivityAt(hertz) < best - DEAF_DECIBELS;
    }

    public boolean isFlat() {
        return table == null;
    }

    /** Returns the µPa² that a full scale squared stands for. */
    public double powerAt(double hertz) {
        return Decibels.toPower(new Sensitivity(sensitivityAt(hertz) + gain, vpp).fullScale());
    }

    /** Returns the hydrophone's sensitivity, without the gain. */
    public double sensitivityAt(double hertz) {
        if (table == null) {
            return Objects.requireNonNull(sensitivity);
        }
        boolean beyond =
                hertz < table.points().firstKey() || hertz > table.points().lastKey();
        return beyond && sensitivity != null ? sensitivity : table.at(hertz);
    }

    /** Reads back what {@link #describe} wrote. For a calibration by tone, that is the sensitivity of the first file. */
    public static PressureScale describedBy(Map<String, Object> attributes) {
        SensitivityTable table = null;
        if (attributes.get("calibration_table_frequency") instanceof double[] hertz
                && attributes.get("calibration_table_sensitivity") instanceof double[] decibels) {
            table = SensitivityTable.of(IntStream.range(0, hertz.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> hertz[i], i -> decibels[i])));
        }
        return new PressureScale(
                attributes.get("hydrophone_sensitivity") instanceof double[] flat ? Double.valueOf(flat[0]) : null,
                table,
                attributes.get("hydrophone_Vpp") instanceof double[] vpp ? vpp[0] : 2,
                attributes.get("hydrophone_preamp_gain") instanceof double[] gain ? gain[0] : 0,
                0);
    }

    /** Adds the netCDF attributes that record this calibration. */
    public void describe(Map<String, Object> attributes) {
        if (toneHertz > 0) {
            attributes.put("calibration_tone_frequency", toneHertz);
            attributes.put("calibration_tone_level", -sensitivityAt(0));
        } else if (sensitivity != null) {
            attributes.put("hydrophone_sensitivity", sensitivity);
        }
        attributes.put("hydrophone_preamp_gain", gain);
        attributes.put("hydrophone_Vpp", vpp);
        if (table != null) {
            attributes.put(
                    "calibration_table_frequency",
                    table.points().keySet().stream().mapToDouble(f -> f).toArray());
            attributes.put(
                    "calibration_table_sensitivity",
                    table.points().values().stream().mapToDouble(s -> s).toArray());
        }
    }
}
