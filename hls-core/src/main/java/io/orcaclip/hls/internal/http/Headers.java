package io.orcaclip.hls.internal.http;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The headers of a reply. Ask for them by their names in lower case. */
public final class Headers {
    private final Map<String, List<String>> values = new HashMap<>();

    Headers() {}

    void add(String name, String value) {
        values.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>(1))
                .add(value.strip());
    }

    /** Returns a header's first value, or an empty string if it is absent. */
    public String first(String name) {
        List<String> all = all(name);
        return all.isEmpty() ? "" : all.get(0);
    }

    List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** Returns whether a header that is a list, such as {@code Connection}, mentions a word. */
    boolean mentions(String name, String word) {
        for (String value : all(name)) {
            if (value.toLowerCase(Locale.ROOT).contains(word)) {
                return true;
            }
        }
        return false;
    }
}
