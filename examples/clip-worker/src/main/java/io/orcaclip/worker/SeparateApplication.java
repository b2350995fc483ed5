package io.orcaclip.worker;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** Lists in the help a command that the checkout's launcher runs from another jar. */
abstract class SeparateApplication implements Runnable {
    @Spec
    private CommandSpec spec;

    @Unmatched
    List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        throw new IllegalArgumentException("'" + spec.name() + "' is a separate application. In a checkout of"
                + " orcaclip, run './orcaclip " + spec.name() + "', with any options after it.");
    }

    @Command(description = "Measure noise: spectra, band levels, plots and calibrated surveys.")
    static final class Noise extends SeparateApplication {}

    @Command(description = "Score detectors on a labelled test set by AU-PRC.")
    static final class Score extends SeparateApplication {}
}
