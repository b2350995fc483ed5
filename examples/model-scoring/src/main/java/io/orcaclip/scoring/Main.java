package io.orcaclip.scoring;

import io.orcaclip.cli.Cli;
import java.io.IOException;
import java.util.List;

/** The entry point of {@code orcaclip score}. */
public final class Main {
    /** The command as the Python package runs it, once its options are parsed. */
    public interface Quiet {
        /** Scores without printing, and writes files only if {@code --out} was given. */
        Printed scoreQuietly() throws IOException;
    }

    /** What the command would print. */
    public record Printed(String text, String json, List<String> warnings) {}

    private Main() {}

    /** Returns a new command, for picocli to parse into. */
    public static Quiet command() {
        return new ScoreCommand(CurveChart::canDraw);
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(Cli.run(command(), args));
    }
}
