package io.orcaclip.noise.internal.recording;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a user's pattern, in Java's letters or strftime's, into an expression with {@link FileNameTimes}' groups. */
final class TimePattern {
    private record Field(String java, String strftime, String group, String digits) {}

    private static final List<Field> FIELDS = List.of(
            new Field("yyyy", "%Y", "year", "\\d{4}"),
            new Field("yy", "%y", "year", "\\d{2}"),
            new Field("MM", "%m", "month", "\\d{2}"),
            new Field("dd", "%d", "day", "\\d{2}"),
            new Field("DDD", "%j", "ordinal", "\\d{3}"),
            new Field("HH", "%H", "hour", "\\d{2}"),
            new Field("mm", "%M", "minute", "\\d{2}"),
            new Field("ss", "%S", "second", "\\d{2}"),
            new Field("SSS", "%f", "fraction", "\\d{1,9}"),
            new Field("XXX", "%z", "zone", "Z|[+-]\\d\\d:?\\d\\d"),
            new Field("EPOCH", "%s", "epoch", "\\d{9,10}"));

    private static final Pattern JAVA_TOKEN = Pattern.compile("'[^']*'|yyyy|yy|MM|dd|DDD|HH|mm|ss|S{3,9}|XXX|EPOCH|.");
    private static final Pattern STRFTIME_TOKEN = Pattern.compile("%.|.");
    private static final Map<String, String> WILDCARDS = Map.of("*", ".*?", "?", ".");

    private TimePattern() {}

    static Pattern compile(String pattern) {
        var regex = new StringBuilder();
        var groups = new HashSet<String>();
        boolean endsInDigits = false;
        Matcher tokens = (pattern.contains("%") ? STRFTIME_TOKEN : JAVA_TOKEN).matcher(pattern);
        while (tokens.find()) {
            String token = tokens.group().replaceFirst("^S{4,}$", "SSS");
            Field field = FIELDS.stream()
                    .filter(f -> f.java().equals(token) || f.strftime().equals(token))
                    .findFirst()
                    .orElse(null);
            endsInDigits = field != null;
            if (field == null) {
                regex.append(WILDCARDS.getOrDefault(token, Pattern.quote(token.replaceFirst("^'(.*)'$", "$1"))));
            } else if (groups.add(field.group())) {
                regex.append(tokens.start() == 0 ? "(?<!\\d)" : "");
                regex.append("(?<" + field.group() + ">" + field.digits() + ")");
            } else {
                throw refusal(pattern, "has the " + field.group() + " twice");
            }
        }
        boolean hasDay = groups.contains("ordinal") || groups.containsAll(Set.of("month", "day"));
        if (!groups.contains("epoch") && !(hasDay && groups.containsAll(Set.of("year", "hour", "minute")))) {
            throw refusal(pattern, "needs a year, month, day, hour and minute");
        }
        return Pattern.compile(regex + (endsInDigits ? "(?!\\d)" : ""));
    }

    private static IllegalArgumentException refusal(String pattern, String fault) {
        return new IllegalArgumentException(
                "the time pattern '" + pattern + "' " + fault + "; write it like yyyyMMdd_HHmmss or %Y%m%d_%H%M%S");
    }
}
