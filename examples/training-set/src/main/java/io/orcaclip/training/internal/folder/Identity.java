package io.orcaclip.training.internal.folder;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells whether a run carries on the export that a folder holds, or would put another in its place.
 *
 * @param settings a hash of those that must stay the same
 * @param parts hashes of the sources' names, and of such options as add samples. A run may have more, but none fewer.
 * @param formerNames what the release 5eeca1b would have called this export
 * @param command as the data card shows it
 */
public record Identity(String settings, Set<String> parts, Set<String> formerNames, String command) {
    private static final String SETTINGS = "settings ";
    private static final String PART = "part ";

    List<String> lines() {
        return Stream.concat(
                        Stream.of(SETTINGS + settings), parts.stream().sorted().map(part -> PART + part))
                .toList();
    }

    boolean carriesOn(List<String> recorded) {
        if (recorded.stream().anyMatch(formerNames::contains)) return true;
        return recorded.contains(SETTINGS + settings)
                && lines().containsAll(recorded.stream()
                        .filter(line -> line.startsWith(PART))
                        .toList());
    }
}
