package io.orcaclip.clip;

import io.orcaclip.clip.internal.text.Durations;
import io.orcaclip.clip.internal.text.TimeParser;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads times and durations as people and spreadsheets write them, and refuses whatever could mean two things. */
public final class Times {
    private Times() {}

    /**
     * Reads an instant: ISO 8601 with a T or a space, epoch seconds or milliseconds, a spreadsheet's date as text or
     * as a serial number, or Orcasound's {@code 2025_09_12_02_56_00_PST}. A date alone means the start of that day.
     *
     * @param zone the zone of a time that names none; with null, such a time is refused
     * @throws IllegalArgumentException naming the cause and the remedy, also if day and month could be either way
     *     round, or if daylight saving skips or repeats the time
     */
    public static Instant parse(String text, @Nullable ZoneId zone) {
        return new TimeParser(zone, null, false).parse(text, "");
    }

    /**
     * Reads a duration, which may be zero or negative: seconds ({@code 2.5}), units ({@code 90s}, {@code 1h30m},
     * {@code 5 min}), {@code 00:01:30}, pandas' {@code 0 days 00:01:30} or ISO 8601 ({@code PT90S}).
     *
     * @throws IllegalArgumentException naming the cause and the remedy
     */
    public static Duration parseDuration(String text) {
        return Durations.parse(text);
    }
}
