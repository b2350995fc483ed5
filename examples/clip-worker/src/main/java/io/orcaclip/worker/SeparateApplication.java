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
                + " orcaclip launcher, as its first word, or with java -jar noise-analysis.jar or model-scoring.jar.");
    }

    @Command(description = "Measure noise: spectra, band levels, plots and calibrated surveys.")
    static final class Noise extends SeparateApplication {}

    @Command(description = "Score detectors on labelled feeds or recordings by AU-PRC.")
    static final class Score extends SeparateApplication {}
}
