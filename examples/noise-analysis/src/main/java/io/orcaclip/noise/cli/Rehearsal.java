package io.orcaclip.noise.cli;

import io.orcaclip.cli.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the common commands on the sample archive, so that the launcher can list and archive the classes they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes a scratch folder and the sample archive. */
    public static void main(String[] args) {
        String root = Path.of(args[0], "noise").toString();
        System.exit(run("psd", "--archive", args[1], "--out", root)
                + run("levels", "--root", root, "--band", "communication", "--delta-t", "2")
                + run("quantiles", "--root", root));
    }

    private static int run(String... words) {
        var args = new ArrayList<>(List.of(words));
        args.addAll(List.of("--feedSlug", "orcasound_lab", "--start", "2025-09-12T10:00:00Z", "--duration", "4"));
        return Cli.run(new Main(), args.toArray(String[]::new));
    }
}
