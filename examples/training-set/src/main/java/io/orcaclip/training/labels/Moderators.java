package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps moderators' logins, and any other e-mail address, out of what they wrote. */
final class Moderators {
    private static final String ADDRESS = "[\\w.%+#-]+@[\\w-]+(?:\\.[\\w-]+)+";

    private final Pattern names;

    Moderators(List<JsonNode> rows) {
        Stream<String> logins = rows.stream()
                .flatMap(row -> Stream.of(Fields.text(row, "moderator").split("\\s*[;,]\\s*")))
                .filter(login -> !login.isEmpty())
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .map(login -> "(?<!\\w)" + Pattern.quote(login) + "(?!\\w)");
        names = Pattern.compile(
                Stream.concat(Stream.of(ADDRESS), logins).collect(Collectors.joining("|")), Pattern.CASE_INSENSITIVE);
    }

    String removeFrom(String text) {
        return names.matcher(text).replaceAll("[name removed]");
    }
}
