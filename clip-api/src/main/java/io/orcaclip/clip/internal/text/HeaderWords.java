package io.orcaclip.clip.internal.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the zone or the unit that a column's name states, as in "Start (GMT)" or "duration_ms". */
final class HeaderWords {
    static final String UNITS =
            "ms,msec,millis,milliseconds,s,sec,secs,seconds,min,mins,minutes,h,hr,hrs,hours,samples";

    private static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=UTC|GMT)(?=\\p{Lu})|_");
    private static final Pattern REGION =
            Pattern.compile("(?:Africa|America|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)/[\\w/+-]+");
    /** Abbreviations from elsewhere count in capitals only: "est" may be an estimate. */
    private static final Pattern ZONE =
            Pattern.compile("(?i)(?:UTC|GMT) ?[+-] ?\\d\\d?(?::?\\d\\d)?h?|[+-]\\d\\d:?\\d\\d"
                    + "|utc|gmt|p[sd]t(?: ?/ ?p[sd]t)?\\b|\\b(?:zulu|z|pt|pacific(?: standard| daylight)?(?: time)?"
                    + "|(?-i:(?:AK|AE|NZ|[ACEHM])[SD]T|[CEW]ES?T|[BIJK]ST|ET))\\b");

    private static final Pattern UNIT =
            Pattern.compile("(?:(?:^| |duration|length|dur|offset|time|start|begin|end)(?:in)?("
                    + UNITS.replace(',', '|') + "|m|sample)$)|^(ms|seconds|minutes|samples?) ");

    private HeaderWords() {}

    /** Returns the zone as {@link Zones} reads it; empty if the name states none. */
    static String zone(String name) {
        Matcher region = REGION.matcher(name);
        if (region.find()) return region.group();
        // Orcasound's lists say PST all year, and mean the Pacific wall clock.
        if (Header.key(name).equals(ColumnNames.POD_CAST_START)) return "PT";
        Matcher found = ZONE.matcher(spaced(name));
        if (!found.find()) return "";
        String zone = found.group().toUpperCase(Locale.ROOT).replaceAll(" |(?<=\\d)H", "");
        if (zone.startsWith("PACIFIC") || zone.contains("/")) return "PT";
        return zone.startsWith("Z") ? "UTC" : zone;
    }

    /** Returns the {@linkplain Header#key key} of a name without its zone. A zone alone, such as "UTC", names a time. */
    static String keyWithoutZone(String name) {
        String key = Header.key(
                ZONE.matcher(spaced(REGION.matcher(name).replaceAll(""))).replaceAll(""));
        return key.isEmpty() && name.length() > 2 && !zone(name).isEmpty() ? "time" : key;
    }

    /** Returns the unit as {@link Durations} reads it, or "samples"; empty if the name states none. */
    static String unit(String name) {
        Matcher found = UNIT.matcher(
                spaced(name).toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ").strip());
        if (!found.find()) return "";
        String unit = found.group(1) != null ? found.group(1) : found.group(2);
        return unit.startsWith("sample") ? "samples" : unit.matches("ms.*|milli.*") ? "ms" : unit;
    }

    private static String spaced(String name) {
        return WORD_BREAK.matcher(TimeParser.normalize(name)).replaceAll(" ");
    }
}
