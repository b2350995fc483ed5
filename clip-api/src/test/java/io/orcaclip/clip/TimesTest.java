package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");
    private static final Instant MEANT = Instant.parse("2025-09-13T09:56:10Z");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-09-13T09:56:10Z",
                "2025-09-13t09:56:10z",
                " 2025-09-13  09:56:10 UTC",
                "2025-09-13 09:56:10.000000+00",
                "2025-09-13 02:56:10-07:00",
                "2025-09-13T02:56:10-0700",
                "2025-09-13 02:56:10 \u221207:00",
                "2025-09-13 15:26:10 GMT+5:30",
                "2025-09-13T02:56:10-07:00[America/Los_Angeles]",
                "2025-09-13 02:56:10 America/Los_Angeles",
                "2025-09-13 02:56:10 PDT",
                "2025_09_13_02_56_10_PST",
                "2025_09_13_09_56_10_UTC",
                "20250913T095610Z",
                "1757757370",
                "1757757370.0",
                "1757757370000",
                "1.757757370E+9",
                "Sat, 13 Sep 2025 09:56:10 GMT",
                "Sat Sep 13 2025 02:56:10 GMT-0700 (Pacific Daylight Time)"
            })
    void aTimeThatNamesItsZoneIgnoresTheFallback(String text) {
        assertThat(Times.parse(text, null)).isEqualTo(MEANT);
        assertThat(Times.parse(text, ZoneId.of("Asia/Tokyo"))).isEqualTo(MEANT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-09-13 02:56:10", "2025/9/13 2:56:10", "9/13/2025 2:56:10 AM", "9/13/25 2:56:10\u202fam",
                "13/09/2025 02:56:10", "13.09.2025, 02:56:10", "13-Sep-25 02:56:10",
                        "September 13, 2025 at 2:56:10 a.m.",
                "20250913_025610", "45913.12234", "45913,1223379630"
            })
    void aTimeWithoutAZoneNeedsOne(String text) {
        assertThat(Times.parse(text, PACIFIC)).isEqualTo(MEANT);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Times.parse(text, null))
                .withMessageContaining(Setting.ZONE_OF_TIME.javaName());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025_01_13_02_56_10_PST  | 2025-01-13T10:56:10Z
            2025-11-02 01:30:00 PST  | 2025-11-02T09:30:00Z
            2025-11-02 01:30:00 PDT  | 2025-11-02T08:30:00Z
            1/1/2025 12:05 AM        | 2025-01-01T08:05:00Z
            1/1/2025 12:05 PM        | 2025-01-01T20:05:00Z
            2025-09-13               | 2025-09-13T07:00:00Z
            2025-09-13T24:00:00Z     | 2025-09-14T00:00:00Z
            2025-09-13T01:02:03,25Z  | 2025-09-13T01:02:03.250Z
            45913.1223408565         | 2025-09-13T09:56:10.250Z
            """)
    void edgesOfTheDayAndYear(String text, Instant expected) {
        assertThat(Times.parse(text, PACIFIC)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            09/12/2025 02:56:00      | 2025-09-12 or 2025-12-09
            13/09/25 02:56:00        | 2013-09-25 or 2025-09-13
            2025-11-02 01:30:00      | repeated when daylight saving ends
            2025_11_02_01_30_00_PST  | 2025-11-02T01:30-07:00 for the first
            2025-03-09 02:30:00      | daylight saving skips
            2025-09-13 02:56:10 PST  | -07:00 or -08:00
            2025-09-13 02:56:10 CST  | not a time zone
            2025-09-13 02:56:10+25   | not a time zone
            2025-02-30T00:00:00Z     | day that does not exist
            2025-09-13T25:00:00Z     | time of day that does not exist
            2025-09-13 13:00 PM      | time of day that does not exist
            2025-09-13T09:56:1Z      | is not a time
            1.75776E+09              | rounded by a spreadsheet
            45913.12                 | rounded by a spreadsheet
            20250913                 | epoch seconds
            56:10.0                  | has no date
            yesterday                | is not a time
            """)
    void nothingIsGuessed(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Times.parse(text, PACIFIC))
                .withMessageContaining(cause);
    }

    @Property(seed = "4", tries = 300)
    void readsWhatJavaWrites(
            @ForAll @LongRange(min = 1_000_000_000_000L, max = 4_000_000_000_000L) long millis,
            @ForAll @IntRange(min = -48, max = 56) int quarterHours) {
        Instant instant = Instant.ofEpochMilli(millis);
        String text =
                instant.atOffset(ZoneOffset.ofTotalSeconds(quarterHours * 900)).toString();
        assertThat(Times.parse(text, null)).isEqualTo(instant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"90", "90.0", "90,0", "90s", "90 Seconds", "1.5m", "1 min 30 s", "0:01:30", "PT1M30S", "90000ms"
            })
    void durations(String text) {
        assertThat(Times.parseDuration(text)).isEqualTo(Duration.ofSeconds(90));
    }

    @Test
    void durationsAreExactAndSigned() {
        assertThat(Times.parseDuration("0.1")).isEqualTo(Duration.ofMillis(100));
        assertThat(Times.parseDuration("-1h30m")).isEqualTo(Duration.ofMinutes(-90));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1:30", "1,500", "NaN", "5 months", "1h30", "99999999999999999999", "P1Y"})
    void doubtfulDurationsAreRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Times.parseDuration(text))
                .withMessageContaining(text);
    }
}
