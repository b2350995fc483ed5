package io.orcaclip.scan.cli;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.TlsWarmUp;
import io.orcaclip.clip.Clipper;
import picocli.CommandLine.Command;

/** The entry point of {@code orcaclip scan}, {@code find} and {@code practice}. */
@Command(
        name = "orcaclip",
        subcommands = {ScanCommand.class, FindCommand.class, PracticeCommand.class})
public final class Main {
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        if (args.length > 0 && args[0].equals("scan") && !TlsWarmUp.startIfNeeded(args)) {
            Clipper.preload();
        }
        System.exit(Cli.run(new Main(), args));
    }
}
