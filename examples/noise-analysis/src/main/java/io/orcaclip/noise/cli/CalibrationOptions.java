package io.orcaclip.noise.cli;

import io.orcaclip.noise.survey.Calibration;
import io.orcaclip.noise.survey.Instrument;
import io.orcaclip.noise.survey.SensitivityTable;
import io.orcaclip.noise.survey.Survey;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which recorder made a survey's files, and how its samples become pressure. */
final class CalibrationOptions {
    @Option(
            names = "--sensitivity",
            paramLabel = "DB",
            description = "The hydrophone's, in dB re 1 V/µPa, such as -172.8.")
    private @Nullable Double sensitivity;

    @Option(
            names = "--vpp",
            paramLabel = "V",
            description = "The peak-to-peak voltage of full scale: 2 for a SoundTrap.")
    private @Nullable Double vpp;

    @Option(names = "--gain", paramLabel = "DB", description = "The preamplifier's gain (default: 0).")
    private double gain;

    @Option(
            names = "--instrument",
            paramLabel = "NAME",
            description =
                    "The recorder, for its file names: soundtrap, iclisten, rtsys (these also set --vpp to 2, 6 and 5), amar, ears, upam, bk, mte, uaural, audiomoth or harp.")
    private @Nullable Instrument instrument;

    @Option(
            names = "--calibration-table",
            paramLabel = "CSV",
            description = "Sensitivity by frequency, as the maker supplies it.")
    @Nullable
    Path table;

    @Option(
            names = "--calibration-tone",
            paramLabel = "HZ:DB",
            description =
                    "Calibrate by the tone at each file's start, which stands for this level re 1 µPa, such as 250:156.")
    private @Nullable String tone;

    Survey build(Survey.Builder builder) {
        if (instrument != null) {
            builder.instrument(instrument);
        }
        return builder.build(calibration());
    }

    private Calibration calibration() {
        if (tone != null) {
            if (sensitivity != null || table != null || vpp != null || gain != 0) {
                throw new IllegalArgumentException(
                        "--calibration-tone gives the whole calibration; leave out --sensitivity, --calibration-table, --vpp and --gain");
            }
            NumberPair pair = NumberPair.parse("--calibration-tone", tone, "250:156");
            return Calibration.ofTone(pair.first(), pair.second());
        }
        if (sensitivity != null) {
            Calibration flat = Calibration.of(sensitivity, gain, vpp());
            return table == null ? flat : flat.withTable(SensitivityTable.read(table));
        }
        if (table == null) {
            throw new IllegalArgumentException(
                    "give --sensitivity, in dB re 1 V/µPa, or --calibration-table, or --calibration-tone");
        }
        return Calibration.of(SensitivityTable.read(table), gain, vpp());
    }

    private double vpp() {
        if (vpp != null) {
            return vpp;
        }
        if (instrument != null && instrument.vpp().isPresent()) {
            return instrument.vpp().getAsDouble();
        }
        throw new IllegalArgumentException(
                "give --vpp, the peak-to-peak voltage of full scale, from the recorder's manual; --instrument knows it only for soundtrap, iclisten and rtsys");
    }
}
