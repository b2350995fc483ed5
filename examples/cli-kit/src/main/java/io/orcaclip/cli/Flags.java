package io.orcaclip.cli;

import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * A Java message names the setting that would help by a constant: a {@link Setting}, or what {@link #declare} returned.
 * This knows the option for each constant, so that a command or Python can show the message in its own terms.
 */
public final class Flags {
    /** How a program's users write an option. */
    @FunctionalInterface
    public interface Spelling {
        /** Spells an option, given as on the command line. The value is empty if the message suggests none. */
        String of(String flag, String value);
    }

    private record Option(String flag, String value) {}

    /** By their words in Java, the longest first, since {@code onGap} is also the start of {@code onGap(...)}. */
    private static final Map<String, Option> OPTIONS = new ConcurrentSkipListMap<>(
            Comparator.comparing(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    static {
        for (Setting setting : Setting.values()) {
            OPTIONS.put(setting.javaName(), new Option(of(setting), ""));
        }
        addValues(Setting.ON_GAP, GapPolicy.values());
        addValues(Setting.DECODER, Decoder.values());
        addValues(Setting.DATE_ORDER, Manifest.DateOrder.values());
        for (Manifest.Field field : Manifest.Field.values()) {
            OPTIONS.put(Setting.COLUMN.javaCall(field, "NAME"), new Option("--column", lower(field) + "=NAME"));
            OPTIONS.put(Setting.COLUMN.javaCall(field, "\"\""), new Option("--column", lower(field) + "="));
        }
    }

    private Flags() {}

    /** Returns the flag for a setting of the library. */
    public static String of(Setting setting) {
        return switch (setting) {
            case PLAYLIST_BYTES -> "--max-playlist-mb";
            case SEGMENT_BYTES -> "--max-segment-mb";
            case MAX_CLIP_DURATION -> "--max-clip-hours";
            case ON_GAP -> "--gaps";
            case STORE -> "--out";
            case ZONE, ZONE_OF_TIME -> "--tz";
            default -> "--" + lower(setting).replace('_', '-');
        };
    }

    /** Gives a setting of an application's own Java API its flag. Returns the name, as the constant for its messages. */
    public static String declare(String javaName, String flag) {
        OPTIONS.put(javaName, new Option(flag, ""));
        return javaName;
    }

    /** Returns the message with a flag in place of each setting. */
    public static String forSettings(String message) {
        return forSettings(message, (flag, value) -> value.isEmpty() ? flag : flag + " " + value);
    }

    /** Returns the message with each setting in another spelling. */
    public static String forSettings(String message, Spelling spelling) {
        String text = message;
        for (var option : OPTIONS.entrySet()) {
            text = text.replace(option.getKey(), spelling.of(option.getValue().flag, option.getValue().value));
        }
        return text;
    }

    private static void addValues(Setting setting, Enum<?>[] values) {
        for (Enum<?> value : values) {
            OPTIONS.put(setting.javaCall(value), new Option(of(setting), lower(value)));
        }
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
