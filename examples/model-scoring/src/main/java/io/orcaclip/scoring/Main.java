package io.orcaclip.scoring;

import io.orcaclip.cli.Cli;

/** The entry point of {@code orcaclip score}. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(Cli.run(new ScoreCommand(CurveChart::canDraw), args));
    }
}
