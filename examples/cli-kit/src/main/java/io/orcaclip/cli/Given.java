package io.orcaclip.cli;

import io.orcaclip.clip.Times;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets one group of options see what the user gave to another, if the command has both. */
final class Given {
    private Given() {}

    static @Nullable Object value(CommandSpec command, String name) {
        OptionSpec option = command.findOption(name);
        return option == null ? null : option.getValue();
    }

    /** Reads the text of a time option, in the zone of {@code --tz} if it names none. */
    static Instant time(CommandSpec command, String name, String text) {
        try {
            return Times.parse(text, value(command, "--tz") instanceof ZoneId zone ? zone : null);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
