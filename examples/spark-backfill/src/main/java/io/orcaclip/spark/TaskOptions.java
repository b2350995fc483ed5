package io.orcaclip.spark;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.scan.cli.ScanOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Carries the options of the audio and of a scan to the executors as words, since a builder cannot be serialized. */
record TaskOptions(List<String> words) implements Serializable {
    /** These name files, which executors have in other places. */
    private static final Set<String> NOT_CARRIED = Set.of("--archive", "--model", "--classes");

    static TaskOptions of(SourceOptions source, CommandSpec command) {
        if (source.archive().isPlaylist()) {
            throw new IllegalArgumentException(
                    "a Spark job reads an --archive; for one --playlist, use 'orcaclip noise psd' or 'orcaclip scan'");
        }
        var words = new ArrayList<>(List.of("--archive=" + source.archive().uri()));
        CommandSpec known = CommandSpec.forAnnotatedObject(new Parsed());
        for (OptionSpec given : command.commandLine().getParseResult().matchedOptionsSet()) {
            String name = given.longestName();
            if (known.findOption(name) != null && !NOT_CARRIED.contains(name)) {
                given.originalStringValues().forEach(value -> words.add(name + "=" + value));
            }
        }
        return new TaskOptions(words);
    }

    /** Returns a builder that decodes on so many threads, unless the words say otherwise. */
    Clipper.Builder builder(int threads) {
        Clipper.Builder builder = Cli.parse(new Parsed(), words).source.builder();
        return words.stream().anyMatch(word -> word.startsWith("--threads=")) ? builder : builder.threads(threads);
    }

    ScanOptions scan() {
        return Cli.parse(new Parsed(), words).scan;
    }

    private static final class Parsed {
        @Mixin
        private SourceOptions source;

        @Mixin
        private ScanOptions scan;
    }
}
