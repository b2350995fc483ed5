package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.Sensitivity;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.SensitivityTable;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into pressure. It has a flat sensitivity, a table, or both; the flat value then holds beyond the table.
 *
 * @param sensitivity in dB re 1 V/µPa
 * @param gain the preamplifier's, in dB
 */
public record PressureScale(
        @Nullable Double sensitivity, @Nullable SensitivityTable table, double vpp, double gain) {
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

    /** Adds the netCDF attributes that record this calibration. */
    public void describe(Map<String, Object> attributes) {
        if (sensitivity != null) {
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
