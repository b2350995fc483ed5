package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists whose headers or values say more than their columns' names. In a list, " / " ends a line. */
class ManifestMeaningTest {
    private static final Instant TEN = Instant.parse("2025-09-12T10:00:00Z");

    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTC time|2025-09-12 10:00:00
            Start (GMT)|2025-09-12 10:00:00
            utc_start|2025-09-12 10:00:00
            UTCStartTime|2025-09-12 10:00:00
            UTC|2025-09-12 10:00:00
            Time [Z]|2025-09-12 10:00:00
            Start (UTC-8)|2025-09-12 02:00:00
            Start (GMT+05:30)|2025-09-12 15:30:00
            Timestamp -0700|2025-09-12 03:00:00
            start_pdt|2025-09-12 03:00:00
            Start (Pacific Time)|2025-09-12 03:00:00
            Start (PST/PDT)|2025-09-12 03:00:00
            Start (Europe/Berlin)|2025-09-12 12:00:00
            Start (EST)|2025-09-12 06:00:00
            Start (GMT)|2025-09-12T12:00:00+02:00
            Start|2025年9月12日 06:00:00
            """)
    void aZoneInAColumnsNameWinsOverTheUsers(String name, String time) throws IOException {
        assertThat(windows(reader().zone(ZoneId.of("America/New_York")), name + ",duration / " + time + ",2"))
                .containsExactly("0-2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,duration,UTC offset / 2025-09-12 03:00:00,2,-7",
                "start,duration,Zone / 2025-09-12 10:00:00,2,UTC",
                "Calls of 2025. All times are UTC. / start,duration / 2025-09-12 10:00:00,2",
                "Time (PST),Time (GMT),duration / 2025-09-12 03:00:00,2025-09-12 10:00:00,2"
            })
    void aZoneThatTheListStatesElsewhereWinsToo(String list) throws IOException {
        assertThat(windows(reader().zone(ZoneId.of("Asia/Tokyo")), list)).containsExactly("0-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Start (CET),duration / 2025-09-12 12:00:00,2|not a time zone that can be read
            Start (PST),duration / 2025-09-12 03:00:00,2|daylight saving
            Start (GMT),End / 2025-09-12 10:00:00,2025-09-12 10:00:02|or GMT like the column
            start,duration (samples) / 2025-09-12T10:00:00Z,96000|counts samples
            UTC,FileBeginSec,FileEndSec,duration / 2025-09-12 10:00:00,2,4,2000|FileEndSec and duration disagree
            start;duration_ms / 2025-09-12T10:00:00Z;1.500|thousands separator
            recording_start,offset,duration / 2025-09-12T10:00:00Z,NaN,2 / 2025-09-12T10:00:00Z,5,2|is not a duration
            start,duration / 2025-09-12T10:00:00Z,#N/A|is not a duration
            """)
    void whatCouldMeanTwoThingsFailsItsRow(String list, String cause) throws IOException {
        assertThat(read(reader().zone(ZoneId.of("Asia/Tokyo")), list)
                        .rows()
                        .get(0)
                        .error()
                        .orElseThrow())
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // Pod.Cast
                "start_time_s,duration_s,date,pst_or_master_tape_identifier / 2.25,1.5,2025-09-12,03:00:00 / 46.5,2,2025-09-12,03:00:00",
                "recording_start,start,end / 2025-09-12T10:00:00Z,2.25,3.75 / 2025-09-12T10:00:40Z,6.5,8.5",
                "File start (UTC),onset_ms,offset_ms / 2025-09-12 10:00:00,2250,3750 / 2025-09-12 10:00:40,6500,8500",
                // Two rows with one start and different offsets show that it is a recording's.
                "start,end,offset,duration / 2025-09-12T10:00:00Z,2025-09-12T11:00:00Z,2.25,1.5 / 2025-09-12T10:00:00Z,2025-09-12T11:00:00Z,0:00:46.5,2",
                // DCLDE
                "FileEndSec,UTC,FileBeginSec / 3.75,2025-09-12 10:00:02.250,2.25 / 8.5,2025-09-12 10:00:46.5,6.5",
                // Starts that move with their offsets are the sounds' own.
                "timestamp,offset,duration / 2025-09-12T10:00:02.25Z,102.25,1.5 / 2025-09-12T10:00:46.5Z,146.5,2",
                // PAMGuard
                "UID,UTC,startSample,startSeconds,duration / 1,2025-09-12 10:00:02.25,108000,2.25,72000 / 2,2025-09-12 10:00:46.5,2232000,46.5,96000",
                "Date (GMT),Time,Duration (ms) / 2025-09-12,10:00:02.25,1500 / 45912,10:00:46.5,2000",
                "start,length_min / 2025-09-12T10:00:02.25Z,0.025 / 2025-09-12T10:00:46.5Z,2s",
                "start,duration_samples,sample rate / 2025-09-12T10:00:02.25Z,24000,16000 / 2025-09-12T10:00:46.5Z,88200,44100"
            })
    void offsetsAndUnitsAreReadByWhatTheyMean(String list) throws IOException {
        assertThat(windows(reader(), list)).containsExactly("2.25-3.75", "46.5-48.5");
    }

    @Test
    void anOffsetOfUnknownMeaningIsRefusedUntilTheUserDecides() throws IOException {
        String list = "timestamp,Seconds into file,duration / 2025-09-12T10:00:00Z,30,2";
        assertThatThrownBy(() -> read(reader(), list)).hasMessageContainingAll("Seconds into file", "OFFSET, NAME");
        assertThat(windows(reader().column(Manifest.Field.OFFSET, "Seconds into file"), list))
                .containsExactly("30-32");
        assertThat(windows(reader().column(Manifest.Field.OFFSET, ""), list)).containsExactly("0-2");
        assertThatThrownBy(() -> read(reader(), "recording_start,where,duration / 2025-09-12T10:00:00Z,30,2"))
                .hasMessageContaining("is when a recording began");
    }

    @Test
    void theValuesShowWhichColumnHasTheFeed() throws IOException {
        String rows =
                " / 2025-09-12T10:00:00Z,2,near the dock,Bush Point / 2025-09-12T10:00:00Z,2,far out,rpi_sunset_bay";
        Manifest manifest = read(Manifest.reader(), "start,duration,Location,Recorded at" + rows);
        assertThat(manifest.rows())
                .map(row -> row.request().orElseThrow().feed().slug())
                .containsExactly("bush_point", "sunset_bay");
        assertThat(manifest.reading())
                .isEqualTo(
                        "feed from Recorded at; start from start, in each time's own zone; length from duration in seconds");
        assertThatThrownBy(() -> read(
                        Manifest.reader(),
                        "start,duration,From,Also heard / 2025-09-12T10:00:00Z,2,Bush Point,Sunset Bay"))
                .hasMessageContaining("missing column feedSlug");
    }

    @Test
    void aSpreadsheetsErrorIsNoLabelAndNoText() throws IOException {
        Manifest.Row row = read(reader(), "start,duration,species,notes / 2025-09-12T10:00:00Z,2,#N/A,#REF!")
                .rows()
                .get(0);
        assertThat(row.caption()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "feed,Start (GMT-7),Duration (ms) / ?,2025-09-12 03:00:30,2000",
                "feed,recording_start,start_s,end_s / ?,2025-09-12T10:00:00Z,30,32"
            })
    void aFailedRowKeepsItsMeaningInTheManifestOfFailedRows(String list) throws IOException {
        var failed = new ByteArrayOutputStream();
        try (Clipper clipper = Clipper.builder().archive(Archive.at(dir)).build()) {
            clipper.plan(read(Manifest.reader(), list)).writeFailedRows(failed);
        }
        assertThat(windows(
                        reader().zone(ZoneId.of("Asia/Tokyo")),
                        failed.toString(UTF_8).replace("\"?\"", "lab")))
                .containsExactly("30-32");
    }

    private static Manifest.Reader reader() {
        return Manifest.reader().feed(Feed.named("orcasound_lab"));
    }

    private Manifest read(Manifest.Reader reader, String list) throws IOException {
        return reader.read(Files.writeString(dir.resolve("list.csv"), list.replace(" / ", "\n") + "\n"));
    }

    /** Each as its seconds after ten o'clock in UTC, or as its error. */
    private List<String> windows(Manifest.Reader reader, String list) throws IOException {
        return read(reader, list).rows().stream()
                .map(row -> row.request()
                        .map(window -> seconds(window.start()) + "-" + seconds(window.end()))
                        .or(row::error)
                        .orElseThrow())
                .toList();
    }

    private static String seconds(Instant time) {
        return BigDecimal.valueOf(Duration.between(TEN, time).toMillis(), 3)
                .stripTrailingZeros()
                .toPlainString();
    }
}
