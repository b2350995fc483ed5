package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists that other tools and people write, and the settings that make them manifests. */
class ManifestListsTest {
    private static final ClipRequest MEANT = ClipRequest.feed("bush_point")
            .from(Instant.parse("2025-09-12T10:00:00Z"))
            .lasting(Duration.ofSeconds(2));

    @TempDir
    Path dir;

    private final Manifest.Reader reader =
            Manifest.reader().zone(ZoneOffset.UTC).feed(Feed.named("bush_point"));

    private List<Manifest.Row> read(String... lines) throws IOException {
        return reader.read(Files.write(dir.resolve("m.csv"), List.of(lines))).rows();
    }

    private List<String> starts(String... lines) throws IOException {
        return read(lines).stream()
                .map(row -> row.request().map(r -> r.start().toString()).orElse("failed"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NodeName,StartTimestamp,duration                       | rpi_bush_point,2025_09_12_03_00_00_PST,2
            timestamp,windowStart,windowEnd                        | 2025-09-12T10:00:01Z,2025-09-12T10:00:00Z,2025-09-12T10:00:02Z
            time,clip_start_utc,clip_end_utc,end                   | 1,2025-09-12 10:00:00,2025-09-12 10:00:02,x
            start,duration,windowStart,windowEnd                   | 2025-09-12 10:00:00,2,2025-09-12 09:00:00,2025-09-12 11:00:00
            Begin Time (s),Begin Date,Begin Clock Time,End Clock Time | 154.25,2025/9/12,10:00:00.0000,10:00:02.0000
            Begin Date Time,Delta Time (s)                         | 2025/9/12  10:00:00.0000,2.0000
            Site,startIso,endIso                                   | Bush Point,2025-09-12T10:00:00Z,2025-09-12T10:00:02Z
            start_date,end_date                                    | 2025-09-12 10:00:00,2025-09-12 10:00:02
            date,Time (local),duration                             | 2025-09-12 00:00:00,10:00,0 days 00:00:02
            Location,start,duration                                | by the buoy,2025-09-12 10:00,2
            """)
    void namesThatListsUse(String header, String row) throws IOException {
        assertThat(read(header, row).get(0).request()).contains(MEANT);
    }

    @Test
    void aTitleWithOneKnownWordIsNoHeader() throws IOException {
        assertThat(read("Date,2025-09-20", "start,duration", "2025-09-12 10:00,2")
                        .get(0)
                        .request())
                .contains(MEANT);
    }

    @Test
    void aChosenColumnServesNoOtherField() throws IOException {
        reader.column(Manifest.Field.LABEL, "comment")
                .column(Manifest.Field.START, "To")
                .column(Manifest.Field.DATE, "Day");
        Manifest.Row row = read("start,To,Day,duration,Comment,label", "x,10:00,2025-09-12,2,orca,7")
                .get(0);
        assertThat(row.request()).contains(MEANT);
        assertThat(row.text()).isEmpty();
        assertThat(row.label()).isEqualTo("orca");
        assertThat(row.columns())
                .contains(entry("label", "orca"), entry("label_original", "7"), entry("start_original", "x"));
    }

    @Test
    void aRowKeepsItsOwnFeed() throws IOException {
        assertThat(read(
                        "location,start,duration",
                        "Sunset Bay,1757670960,1",
                        ",1757670960,1",
                        "Sunst Bay,1757670960,1"))
                .extracting(row -> row.request().orElseThrow().feed().slug())
                .containsExactly("sunset_bay", "bush_point", "sunst_bay");
    }

    @Test
    void onlyPointsAreWidened() throws IOException {
        reader.before(Duration.ofMillis(1500)).after(Duration.ofMillis(500));
        String point = "2025-09-12T10:00:01.5Z";
        assertThat(read(
                        "start,end,duration",
                        point + ",,",
                        point + "," + point + ",",
                        point + ",,0",
                        "2025-09-12T10:00Z,,2"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.request()).contains(MEANT));
        reader.duration(Duration.ofSeconds(1));
        assertThatThrownBy(() -> read("start", point)).hasMessageContaining("not both");
    }

    @Test
    void anEndJustAfterMidnightIsOnTheNextDay() throws IOException {
        var rows = read("date,start,end", "2025-09-30,23:59:59,00:00:01", "2025-09-30,10:05:00,10:03:00");
        assertThat(rows.get(0).request().orElseThrow().end()).isEqualTo("2025-10-01T00:00:01Z");
        assertThat(rows.get(1).error().orElseThrow()).contains("not after the start");
    }

    @Test
    void oneClearDateSettlesDayAndMonthUnlessAnotherContradictsIt() throws IOException {
        assertThat(starts("start,duration", "09/12/2025 10:00,1", "9/13/2025 10:00,1"))
                .containsExactly("2025-09-12T10:00:00Z", "2025-09-13T10:00:00Z");
        assertThat(starts("date,time,duration", "09.12.2025,10:00,1", "13.09.2025,10:00,1"))
                .containsExactly("2025-12-09T10:00:00Z", "2025-09-13T10:00:00Z");
        assertThat(starts("start,end", "09/12/2025 23:59,09/13/2025 00:01")).containsExactly("2025-09-12T23:59:00Z");
        assertThat(starts("start,duration", "09/12/2025 10:00,1", "9/13/2025 10:00,1", "14/9/2025 10:00,1"))
                .containsExactly("failed", "2025-09-13T10:00:00Z", "2025-09-14T10:00:00Z");
        // The first number could be the year.
        assertThat(starts("start,duration", "09/12/25 10:00,1", "25/09/12 10:00,1"))
                .containsExactly("failed", "failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 days 00:00:02        | PT2S
            0 days 00:00:02.500000 | PT2.5S
            1 day, 0:00:02         | PT24H2S
            """)
    void durationsAsPythonPrintsThem(String text, Duration meant) {
        assertThat(Times.parseDuration(text)).isEqualTo(meant);
    }

    @Test
    void aCaptionFillsMissingTextsAndLeavesNoHole() throws IOException {
        String[] lines = {
            "start,duration,Species,notes", "1757670960,1,$1 {x},", "1757670960,1,orca,faint", "1757670960,1,,"
        };
        reader.caption("{species} calls near {feed} {{{feedSlug}}}");
        assertThat(read(lines))
                .extracting(Manifest.Row::text)
                .containsExactly("$1 {x} calls near Bush Point {bush_point}", "faint", "");
        reader.caption("{label}: {text}");
        assertThat(read(lines)).extracting(Manifest.Row::text).containsExactly("", "orca: faint", "");
    }

    @Test
    void allLabelsComeFromOneColumn() throws IOException {
        var rows = read("start,duration,Category,Species", "1757670960,1,whale,orca", "1757670960,1,vessel,");
        assertThat(Manifest.of(rows).rows()).extracting(Manifest.Row::label).containsExactly("orca", "");
        assertThat(Manifest.Row.of(MEANT, "", Map.of("class", "seal")).label()).isEqualTo("seal");
        // A pair is made of a row's columns, and must come to the same label.
        assertThat(Manifest.Row.of(MEANT, "", rows.get(1).columns()).label()).isEmpty();
    }

    @Test
    void aLabelColumnThatIsEmptyThroughoutHidesNoOther() throws IOException {
        Manifest.Row row = read(
                        "feed,start,duration,Label,Species", "orcasound_lab,2025-09-12T10:00:00Z,2,,killer_whale; ship")
                .get(0);
        assertThat(row.labels()).containsExactly("killer_whale", "ship");
        assertThat(row.caption()).isEqualTo("An underwater recording of killer whale and ship");
    }
}
