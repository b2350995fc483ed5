package io.orcaclip.scan.cli;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.ManifestOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives a command the {@link ManifestOptions}, where it has its own {@code --feed} or {@code --tz} and so cannot mix
 * them in. An option that both have serves both.
 */
final class ListOptions implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        for (OptionSpec option : all()) {
            if (command.findOption(option.longestName()) == null) {
                command.addOption(option.toBuilder().build());
            }
        }
        return command;
    }

    /** Returns the manifest options that a command was given. Several feeds are no default for rows that name none. */
    static ManifestOptions given(CommandSpec command) {
        List<String> words = new ArrayList<>();
        for (OptionSpec option : all()) {
            String name = option.longestName();
            List<String> values = command.findOption(name).stringValues();
            if (!name.equals("--feed") || values.size() == 1) {
                values.forEach(value -> words.add(name + "=" + value));
            }
        }
        return Cli.parse(new ManifestOptions(), words);
    }

    private static List<OptionSpec> all() {
        return CommandSpec.forAnnotatedObject(new ManifestOptions()).options();
    }
}
