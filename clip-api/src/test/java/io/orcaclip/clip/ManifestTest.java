package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.orcaclip.clip.internal.batch.Batch;
import io.orcaclip.hls.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
    private static final ClipRequest MEANT = ClipRequest.feed("orcasound_lab")
            .from(Instant.parse("2025-09-12T09:56:00Z"))
            .lasting(Duration.ofMillis(10_500));

    @TempDir
    Path dir;

    private Path file(String text) throws IOException {
        return Files.writeString(dir.resolve("m.csv"), text);
    }

    private BatchReport plan(Manifest manifest) {
        try (var clipper = Clipper.builder()
                .archive(Archive.at(dir))
                .store(ClipStore.directory(dir))
                .build()) {
            return clipper.plan(manifest);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "feedSlug,start,end,text\norcasound_lab,2025-09-12T09:56:00Z,2025-09-12T09:56:10.5Z,calls",
                "Node Name;TIMESTAMP;Duration (s);Comment\nrpi_orcasound_lab;2025_09_12_02_56_00_PST;10,5;calls",
                "feed\tstart\tend\tduration\tdescription\nOrcasound Lab\t1757670960\t1757670970.5\t10\tcalls",
                "Hydrophone,Start (UTC),End (UTC),Notes\norcasound-lab,2025-09-12 09:56,2025-09-12 09:56:10.5,calls",
                "feed,date,start,end,text\norcasound_lab,2025-09-12,09:56:00Z,09:56:10.5Z,calls",
                "feed,start,end,duration,text\norcasound_lab,2025-09-12T09:56Z,,0:00:10.5,calls"
            })
    void spellingsOfOneRow(String text) throws IOException {
        assertThat(Manifest.read(file(text)).rows()).singleElement().satisfies(row -> {
            assertThat(row.request()).contains(MEANT);
            assertThat(row.text()).isEqualTo("calls");
        });
    }

    @Test
    void optionsSupplyWhatTheFileLeavesUnsaid() throws IOException {
        Path file = file("feed,start\norcasound_lab,9/12/2025 2:56\n");
        assertThatThrownBy(() -> Manifest.read(file)).hasMessageContainingAll("line 1", "Manifest.Reader.duration");
        var reader = Manifest.reader().duration(Duration.ofMillis(10_500));
        assertThat(plan(reader.read(file)).rows().get(0).toString())
                .contains("line 2", "ambiguous", "Manifest.Reader.dateOrder");
        reader.dateOrder(Manifest.DateOrder.MDY);
        assertThat(plan(reader.read(file)).rows().get(0).toString()).contains("Manifest.Reader.zone");
        reader.zone(ZoneId.of("America/Los_Angeles"));
        assertThat(reader.read(file).rows().get(0).request()).contains(MEANT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,1757670960,1757670970,            | feed is empty
            ../x,1757670960,1757670970,        | not a feed name
            lab,1757670960,1757670950,         | not after the start
            lab,1757670960,,                   | neither an end nor a duration
            lab,1757670960,,-5                 | above zero
            lab,1757670960,1757670970,20       | disagree
            lab,1757670960,,1e999              | too long
            lab,1757670960,,90000              | Clipper.Builder.maxClipDuration
            lab,2025-09-12,,10                 | no time of day
            lab,2025-09-12 09:56Z,2025-09-12 09:56Z, | dropped the seconds
            lab,1757670960,,10,5               | 5 cells
            """)
    void aBadRowIsNamedAndTheNextIsRead(String row, String cause) throws IOException {
        var rows = plan(Manifest.read(file("feed,start,end,duration\n" + row + "\nlab,1757670960,,1\n")))
                .rows();
        assertThat(rows.get(0).toString()).contains("line 2: ", cause);
        assertThat(rows.get(1).status()).isEqualTo(BatchReport.Status.PLANNED);
    }

    /** The option names Tokyo, so that it shows if it wins over the file. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,end,Time Zone\n2025-09-12 09:56,2025-09-12 09:56:10.5,UTC",
                "start,end,tz\n2025-09-12 02:56,2025-09-12 02:56:10.5,America/Los_Angeles",
                "start,duration,timezone\n45912.12222,10.5,-07:00",
                "start,end,timezone\n2025-09-12 18:56,2025-09-12 18:56:10.5,",
                "start,duration,timezone\n2025-09-12 09:56Z,10.5,Pacific",
                "datetime_utc,duration,timezone\n2025-09-12 09:56,10.5,PDT",
                "Start (UTC),End\n2025-09-12 09:56,2025-09-12 02:56:10.5-07:00",
                "Date (UTC),Time (UTC),duration\n2025-09-12,09:56,10.5",
                "Start Date,Start Time,End Date,End Time\n2025-09-11,23:56-10:00,2025-09-12,18:56:10.5"
            })
    void aZoneOrADayMayStandElsewhereInTheFile(String text) throws IOException {
        assertThat(inTokyo(withFeed(text)).rows().get(0).request()).contains(MEANT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Start (UTC),End          | 2025-09-12 09:56,2025-09-12 19:56 | End: '2025-09-12 19:56' could be local time, or UTC
            Start,End (UTC)          | 2025-09-12 09:56,2025-09-12 09:57 | like the column End (UTC)
            Date (UTC),Time,duration | 2025-09-12,09:56,10               | like the column Date (UTC)
            start,duration,timezone  | 2025-09-12 09:56,10,CST           | 'CST' in '2025-09-12 09:56 CST' is not a time zone
            """)
    void aZoneInDoubtFailsItsRow(String header, String row, String cause) throws IOException {
        assertThat(plan(inTokyo(withFeed(header + "\n" + row))).rows().get(0).toString())
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start (UTC),End (UTC)\n2025-09-12 09:56,2025-09-12 09:56:99",
                "start,end,tz\n2025-09-12 02:56,2025-09-12 02:56:99,-07:00"
            })
    void aFailedRowKeepsItsZone(String text) throws IOException {
        var retry = new ByteArrayOutputStream();
        plan(inTokyo(withFeed(text))).writeFailedRows(retry);
        Path corrected = file(retry.toString(UTF_8).replace(":99", ":10.5"));
        assertThat(inTokyo(corrected).rows().get(0).request()).contains(MEANT);
    }

    private Path withFeed(String text) throws IOException {
        return file("feed," + text.replace("\n", "\norcasound_lab,"));
    }

    private static Manifest inTokyo(Path file) {
        return Manifest.reader().zone(ZoneId.of("Asia/Tokyo")).read(file);
    }

    @Test
    void carriedColumnsNeverTakeAPairsOwnKeys() throws IOException {
        Path file =
                file("feed,start,duration,id,id_original,URL,audio,wav_file_name,empty\nlab,1757670960,1,a,b,c,d,e,");
        assertThat(Manifest.read(file).rows().get(0).columns())
                .containsExactly(
                        entry("id_original_original", "a"),
                        entry("id_original", "b"),
                        entry("URL", "c"),
                        entry("audio_original", "d"),
                        entry("wav_file_name_original", "e"));
    }

    @Test
    void textsThatLookTheSameAreTheSame() {
        assertThat(Manifest.Row.of(MEANT, " Cafe\u0301\u00a0skiff\r\npassing ").text())
                .isEqualTo("Caf\u00e9 skiff\npassing");
    }

    @Test
    void theRowLimitIsExact() throws IOException {
        Path file = file("feed,start,duration\n" + "lab,1757670960,1\n".repeat(1200));
        assertThat(Manifest.reader().maxRows(1200).read(file).rows()).hasSize(1200);
        assertThatThrownBy(() -> Manifest.reader().maxRows(1199).read(file))
                .hasMessageContaining("Manifest.Reader.maxRows");
        assertThatThrownBy(() -> Manifest.reader().maxRows(10).read(file)).hasMessageContaining("limit of 10;");
    }

    @Test
    void failedRowsKeepTheirCellsAndHoldNoFormula() throws IOException {
        Manifest manifest = Manifest.read(file("feed,start,end,text,@by\nlab,=NOW(),,'=a,-3\nlab,1,2,one, two,x\n"));
        Path retry = dir.resolve("retry.csv");
        try (OutputStream out = Files.newOutputStream(retry)) {
            plan(manifest).writeFailedRows(out);
        }
        assertThat(Files.readString(retry))
                .contains(
                        "\"'@by\"",
                        "\"lab\",\"'=NOW()\",\"\",\"\",\"''=a\",\"'-3\",\"line 2: ",
                        "\"lab,1,2,one,two,x\"");
        Manifest.Row again = Manifest.read(retry).rows().get(0);
        assertThat(again.text()).isEqualTo("'=a");
        assertThat(again.columns()).containsExactly(entry("@by", "-3"));
    }

    @Provide
    Arbitrary<List<String>> awkward() {
        return Arbitraries.strings()
                .withChars("=+-@'\",;#|\t\r\n \\aé鯱")
                .ofMaxLength(8)
                .list()
                .ofSize(6);
    }

    @Property(seed = "4", tries = 150)
    void anyTextSurvivesTheManifestOfFailedRows(@ForAll("awkward") List<String> texts) throws IOException {
        var manifest = Manifest.of(texts.stream()
                .map(t -> Manifest.Row.of(MEANT, t, Map.of("note", t)))
                .toList());
        var report = new BatchReport(
                manifest,
                texts.stream()
                        .map(text -> new Batch.Outcome(
                                BatchReport.Status.FAILED, null, null, new IllegalArgumentException(text)))
                        .toList());
        Path retry = Files.createTempFile("retry", ".csv");
        try (OutputStream out = Files.newOutputStream(retry)) {
            report.writeFailedRows(out);
            assertThat(Manifest.read(retry).rows()).zipSatisfy(manifest.rows(), (read, written) -> {
                assertThat(read.request()).contains(MEANT);
                assertThat(read.text()).isEqualTo(written.text());
                assertThat(read.columns()).isEqualTo(written.columns());
            });
        } finally {
            Files.delete(retry);
        }
    }
}
