package io.orcaclip.noise.cli;

import io.orcaclip.cli.Cli;
import picocli.CommandLine.Command;

/** The {@code orcaclip noise} command. */
@Command(
        name = "orcaclip noise",
        header = "Spectra and noise levels from hydrophone audio.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            PsdCommand.class,
            LiveCommand.class,
            LevelsCommand.class,
            QuantilesCommand.class,
            SpectraCommand.class,
            PlotCommand.class,
            SurveyCommand.class,
            DatasetCommand.class
        },
        footer = "%n'orcaclip noise COMMAND --help' has the options of each, and an example.")
public final class Main {
    Main() {}

    /** Runs the subcommand that the arguments name. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(Cli.run(new Main(), args));
    }
}
