package io.orcaclip.worker.clip;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Clip;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip demo}. */
@Command(
        name = "demo",
        description = "Cut five minutes from the bundled synthetic archive. Needs no network.",
        footer = "%nExample:%n  orcaclip demo --out /tmp/demo")
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "WHERE", description = "Where the clip goes. Default: the folder out.")
    private @Nullable String out;

    /** The sample archive of the checkout or distribution that the launcher named. */
    public static Path sampleArchive() {
        Path home = Path.of(System.getProperty("orcaclip.home", "")).toAbsolutePath();
        for (String place : List.of("examples/sample-archive", "sample-archive")) {
            if (Files.isDirectory(home.resolve(place))) {
                return home.resolve(place);
            }
        }
        throw new IllegalArgumentException("there is no sample archive in " + home
                + "; start the demo with the orcaclip launcher, or give java -Dorcaclip.home=<the checkout>");
    }

    @Override
    public Integer call() {
        var arguments = new ArrayList<>(List.of(
                "--feedSlug", "orcasound_lab", "--start", "2025-09-12T10:00:00Z", "--end", "2025-09-12T10:05:00Z"));
        arguments.addAll(List.of("--archive", shortest(sampleArchive()).toString()));
        if (out != null) {
            arguments.addAll(List.of("--out", out));
        }
        ClipCommand command = Cli.parse(new ClipCommand(), arguments);
        Clip clip = command.cut();

        PrintWriter stdout = spec.commandLine().getOut();
        stdout.println(command.summary(clip));
        stdout.println("  audio     " + Locations.show(clip.uri()));
        stdout.println("  metadata  " + Locations.show(clip.sidecarUri()));
        stdout.println();
        stdout.println("That was this command. Without --archive, it cuts from Orcasound's own archive.");
        stdout.println("  " + quote(System.getProperty("orcaclip.command", "orcaclip")) + " clip "
                + arguments.stream().map(DemoCommand::quote).collect(Collectors.joining(" ")));
        return 0;
    }

    private static Path shortest(Path path) {
        Path here = Path.of("").toAbsolutePath();
        return path.startsWith(here) && !path.equals(here) ? here.relativize(path) : path;
    }

    /** One word of a POSIX shell. */
    private static String quote(String word) {
        return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
