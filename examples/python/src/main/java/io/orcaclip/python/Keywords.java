package io.orcaclip.python;

import io.orcaclip.cli.Flags;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.scan.cli.FindCommand;
import io.orcaclip.scan.cli.ScanCommand;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Names the options in a message as Python's keyword arguments: {@code --sample-rate} is {@code sample_rate}. */
final class Keywords {
    /** Every option that Python can give, the longest first, since {@code --cache} is the start of {@code --cache-gb}. */
    private static final List<String> FLAGS = Stream.of(
                    new ClipperOptions(),
                    new ManifestOptions(),
                    new ScanCommand(),
                    new FindCommand(),
                    io.orcaclip.scoring.Main.command())
            .flatMap(options -> CommandSpec.forAnnotatedObject(options).options().stream())
            .map(OptionSpec::longestName)
            .distinct()
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();

    private Keywords() {}

    /** Rewords both the settings that the library names and the flags that the options' own checks name. */
    static String in(String message) {
        String text = " " + Flags.forSettings(message, Keywords::argument);
        for (String flag : FLAGS) {
            text = text.replace(" " + flag, " " + keyword(flag)).replace("'" + flag, "'" + keyword(flag));
        }
        return text.substring(1);
    }

    private static String argument(String flag, String value) {
        if (value.contains("=")) {
            return keyword(flag) + "={\"" + value.replace("=", "\": \"") + "\"}";
        }
        return keyword(flag) + (value.isEmpty() ? "=" : "=\"" + value + "\"");
    }

    private static String keyword(String flag) {
        return switch (flag) {
            case "--column" -> "columns";
            case "--header" -> "headers";
            case "--window" -> "length";
            case "--class" -> "classes";
            default -> flag.substring("--".length()).replace('-', '_');
        };
    }
}
