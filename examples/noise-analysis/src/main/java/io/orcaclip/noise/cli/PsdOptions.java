package io.orcaclip.noise.cli;

import io.orcaclip.clip.Channel;
import io.orcaclip.noise.PsdSettings;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that decide an archive's numbers. The command must also have cli-kit's {@code SourceOptions}. */
public final class PsdOptions {
    private enum Compat {
        ORCASOUND
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--delta-t",
            paramLabel = "SECONDS",
            description = "The length of a row; it must divide an hour. Default: 1.")
    private @Nullable Duration deltaT;

    @Option(names = "--delta-f", paramLabel = "HZ", description = "The spacing of the Fourier bins. Default: 1.")
    private @Nullable Double deltaF;

    @Option(
            names = "--bands",
            paramLabel = "BANDS",
            description = "1oct, 3oct, 6oct, 12oct (default), 24oct, or a width such as 50hz.")
    private @Nullable String bands;

    @Option(
            names = "--sensitivity",
            paramLabel = "DB",
            description = "Of hydrophone and preamplifier, in dB re 1 V/µPa. With --vpp, it makes levels re 1 µPa.")
    private @Nullable Double sensitivity;

    @Option(names = "--vpp", paramLabel = "VOLTS", description = "The peak-to-peak voltage of full scale.")
    private @Nullable Double vpp;

    @Option(
            names = "--compat",
            paramLabel = "orcasound",
            description = "Write Orcasound's own scale and clock instead of a true PSD in UTC.")
    private @Nullable Compat compat;

    @Option(
            names = "--clock-zone",
            paramLabel = "ZONE",
            description = "The wall clock of --compat orcasound. Default: America/Los_Angeles.")
    private @Nullable ZoneId clockZone;

    /** Returns the settings, or throws {@link IllegalArgumentException} if they make no sense. */
    public PsdSettings settings() {
        var builder = PsdSettings.builder();
        Optional.ofNullable(deltaT).ifPresent(builder::deltaT);
        Optional.ofNullable(deltaF).ifPresent(builder::deltaF);
        Optional.ofNullable(bands).ifPresent(builder::bands);
        given("--channel", Channel.class).ifPresent(builder::channel);
        given("--sample-rate", Integer.class).ifPresent(builder::sampleRate);
        given("--clock-offset", Duration.class).ifPresent(builder::clockOffset);
        if (sensitivity != null && vpp != null) {
            builder.sensitivity(sensitivity, vpp);
        } else if (sensitivity != null || vpp != null) {
            throw new IllegalArgumentException("a calibration needs both --sensitivity and --vpp");
        }
        if (compat == Compat.ORCASOUND) {
            builder.orcasound(clockZone == null ? PsdSettings.PACIFIC : clockZone);
        } else if (clockZone != null) {
            throw new IllegalArgumentException("--clock-zone needs --compat orcasound; other archives are in UTC");
        }
        return builder.build();
    }

    /** Returns how many blocks to transform at once. */
    int threads() {
        return given("--threads", Integer.class).orElse(Runtime.getRuntime().availableProcessors());
    }

    private <T> Optional<T> given(String option, Class<T> type) {
        return Optional.ofNullable(command.findOption(option).<Object>getValue())
                .map(type::cast);
    }
}
