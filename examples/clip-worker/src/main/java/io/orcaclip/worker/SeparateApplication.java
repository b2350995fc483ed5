package io.orcaclip.worker;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** Lists in the help a command that the launcher runs from another jar. */
abstract class SeparateApplication implements Runnable {
    @Spec
    private CommandSpec spec;

    @Unmatched
    List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        throw new IllegalArgumentException("'" + spec.name() + "' is a separate application. Start it with the"
                + " orcaclip launcher, as its first word, or with java -jar noise-analysis.jar, model-scan.jar or"
                + " model-scoring.jar.");
    }

    @Command(description = "Measure noise: spectra, band levels, plots and calibrated surveys.")
    static final class Noise extends SeparateApplication {}

    @Command(description = "Write an archive of made-up calls, to try the other commands on.")
    static final class Practice extends SeparateApplication {}

    @Command(description = "Run a model over the archive, and keep its scores and vectors.")
    static final class Scan extends SeparateApplication {}

    @Command(description = "Search a scan for more sounds like some examples, or for a class.")
    static final class Find extends SeparateApplication {}

    @Command(description = "Score detectors against labels: by second, by event or by clip.")
    static final class Score extends SeparateApplication {}
}
