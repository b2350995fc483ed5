package io.orcaclip.scoring;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** What is odd in the input and how it was scored: one warning for each kind and file, however many cases. */
final class Warnings {
    private static final int EXAMPLES = 3;

    private final List<String> messages = new ArrayList<>();

    /** Adds "FILE: 4 NOUNs PROBLEM: a, b, c and 1 more. TREATMENT.", unless there are no cases. */
    void about(Path file, String noun, String problem, List<String> cases, String treatment) {
        if (cases.isEmpty()) {
            return;
        }
        int count = cases.size();
        add(file + ": " + count + " " + noun + (count == 1 ? " " : "s ") + problem + ": " + examples(cases) + ". "
                + treatment + ".");
    }

    void add(String message) {
        messages.add(message);
    }

    /** Such as "a, b, c and 1 more". */
    static String examples(Collection<String> cases) {
        return cases.stream().limit(EXAMPLES).collect(Collectors.joining(", "))
                + (cases.size() > EXAMPLES ? " and " + (cases.size() - EXAMPLES) + " more" : "");
    }

    List<String> messages() {
        return List.copyOf(messages);
    }
}
