package io.orcaclip.training.internal.folder;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells whether a run carries on the export that a folder holds, or would put another in its place.
 *
 * @param settings a hash of those that must stay the same
 * @param splitRule a hash of how days are split, or {@link #KEPT}, which may follow any rule
 * @param parts hashes of the sources' names, and of such options as add samples. A run may have more, but none fewer.
 * @param formerNames what the release 5eeca1b would have called this export
 * @param command as the data card shows it
 */
public record Identity(String settings, String splitRule, Set<String> parts, Set<String> formerNames, String command) {
    public static final String KEPT = "kept";

    private static final String SPLIT = "split ";
    private static final String SETTINGS = "settings ";
    private static final String PART = "part ";

    List<String> lines() {
        return Stream.concat(
                        Stream.of(SETTINGS + settings, SPLIT + splitRule),
                        parts.stream().sorted().map(part -> PART + part))
                .toList();
    }

    boolean carriesOn(List<String> recorded) {
        if (recorded.stream().anyMatch(formerNames::contains)) return true;
        return recorded.contains(SETTINGS + settings)
                && (splitRule.equals(KEPT) || recorded.contains(SPLIT + splitRule))
                && lines().containsAll(recorded.stream()
                        .filter(line -> line.startsWith(PART))
                        .toList());
    }
}
