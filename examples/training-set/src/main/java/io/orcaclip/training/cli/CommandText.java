package io.orcaclip.training.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command as the data card shows it, for a POSIX shell. */
final class CommandText {
    /** These do not change the set, so they must not change its card. Headers can also hold secrets. */
    private static final Set<String> NOT_SHOWN = Set.of(
            "--to",
            "--replace",
            "--force",
            "--allow-failures",
            "--dry-run",
            "--verbose",
            "--threads",
            "--timeout",
            "--max-outage",
            "--header",
            "--cache",
            "--cache-gb");

    private CommandText() {}

    static String of(CommandSpec command, List<String> sources) {
        List<String> words = new ArrayList<>(List.of("orcaclip", "export"));
        sources.forEach(source -> words.add(quoted(source)));
        words.addAll(List.of("--to", "DIR"));
        for (OptionSpec option : command.options()) {
            if (NOT_SHOWN.contains(option.longestName())
                    || !command.commandLine().getParseResult().hasMatchedOption(option)) continue;
            if (option.arity().max() == 0) {
                words.add(option.longestName());
            } else {
                option.originalStringValues()
                        .forEach(value -> words.addAll(List.of(option.longestName(), quoted(value))));
            }
        }
        return String.join(" ", words);
    }

    /** A URL loses its password and its query, which may be a signature. */
    private static String quoted(String word) {
        String safe = word.replaceFirst("(?is)^(https?://)(?:[^/]*@)?([^?]*).*", "$1$2");
        return safe.matches("[\\w@%+=:,./-]+") ? safe : "'" + safe.replace("'", "'\\''") + "'";
    }
}
