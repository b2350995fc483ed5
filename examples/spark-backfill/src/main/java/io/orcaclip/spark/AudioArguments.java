package io.orcaclip.spark;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.Clipper;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Carries {@link SourceOptions} to the executors as the words that spell them, since a builder cannot be serialized. */
record AudioArguments(List<String> words) implements Serializable {
    static AudioArguments of(SourceOptions source, CommandSpec command) {
        if (source.archive().isPlaylist()) {
            throw new IllegalArgumentException(
                    "a backfill reads an --archive; for one --playlist, use 'orcaclip noise psd'");
        }
        // Executors have other working folders.
        var words = new ArrayList<>(List.of("--archive=" + source.archive().uri()));
        CommandSpec known = CommandSpec.forAnnotatedObject(new Parsed());
        for (OptionSpec given : command.commandLine().getParseResult().matchedOptionsSet()) {
            String name = given.longestName();
            if (known.findOption(name) != null && !name.equals("--archive")) {
                given.originalStringValues().forEach(value -> words.add(name + "=" + value));
            }
        }
        return new AudioArguments(words);
    }

    /** Returns a builder that decodes on so many threads, unless the words say otherwise. */
    Clipper.Builder builder(int threads) {
        var parsed = new Parsed();
        var problems = new StringWriter();
        var writer = new PrintWriter(problems);
        if (Cli.run(parsed, writer, writer, words.toArray(String[]::new)) != 0) {
            throw new IllegalArgumentException(problems.toString());
        }
        boolean given = words.stream().anyMatch(word -> word.startsWith("--threads="));
        return given ? parsed.source.builder() : parsed.source.builder().threads(threads);
    }

    @Command
    private static final class Parsed implements Runnable {
        @Mixin
        private SourceOptions source;

        @Override
        public void run() {}
    }
}
