package io.orcaclip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestOptionsTest {
    private static final ClipRequest MEANT = ClipRequest.feed("bush_point")
            .from(Instant.parse("2025-09-12T09:56:07Z"))
            .lasting(Duration.ofMillis(2500));

    @TempDir
    Path dir;

    private static Manifest read(Path file, String... args) throws IOException {
        return Cli.parse(new ManifestOptions(), List.of(args)).read(file);
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(dir.resolve("m.csv"), text);
    }

    private Path workbook(Consumer<org.dhatim.fastexcel.Workbook> fill) throws IOException {
        Path file = dir.resolve("m.xlsx");
        try (var out = Files.newOutputStream(file);
                var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            fill.accept(book);
        }
        return file;
    }

    private static void texts(Worksheet sheet, int row, String... cells) {
        for (int i = 0; i < cells.length; i++) sheet.value(row, i, cells[i]);
    }

    @Test
    void flagsSupplyWhatAListLeavesUnsaid() throws IOException {
        Manifest.Row row = read(
                        csv("Heard,Who\n2025-09-12 02:56:09,orca"),
                        "--column=start=heard",
                        "--column=label=Who",
                        "--feed=Bush Point",
                        "--tz=-07:00",
                        "--before=2",
                        "--after=0.5",
                        "--caption={who} calls near {feed}")
                .rows()
                .get(0);
        assertThat(row.request()).contains(MEANT);
        assertThat(row.text()).isEqualTo("orca calls near Bush Point");
        assertThat(row.columns()).containsExactly(entry("label", "orca"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Where,When   | --tz=UTC            | (Where, When) is the header, its names are unknown; for the feed, give --column feed=NAME, or --feed
            feed,When    | --tz=UTC            | the header has feed, When; for the start, give --column start=NAME
            feed,start   | --tz=UTC            | --column end=NAME, or give --duration, or --before and --after
            feed,start   | --column=start=When | missing column 'When'; the header has feed, start; check --column start=NAME
            feed,start   | --column=when       | write FIELD=NAME
            feed,start   | --sheet=2           | --sheet needs an .xlsx workbook
            feed,time,to | --caption={pod}     | --caption uses {pod}, but the header has feed, time, to
            feed,time,to | --caption={pod      | --caption has a stray brace
            """)
    void aRefusalNamesTheFlagThatHelps(String header, String flag, String message) {
        assertThatThrownBy(() -> read(csv(header + "\na,b\n"), flag))
                .satisfies(e -> assertThat(Flags.forSettings(e.getMessage())).contains(message));
    }

    @Test
    void aWorkbookKeepsSecondsThatItsFormatsHide() throws IOException {
        Path file = workbook(book -> {
            texts(book.newWorksheet("About"), 0, "Notes on this list, by the lab");
            Worksheet sheet = book.newWorksheet("Calls");
            texts(sheet, 0, "Calls heard");
            texts(sheet, 2, "Hydrophone", "Start", "Duration", "Comment", "Date", "Score");
            texts(sheet, 3, "Bush Point", "", "", "two\nlines, \"quoted\"");
            sheet.value(3, 1, LocalDateTime.of(2025, 9, 12, 9, 56, 7));
            sheet.style(3, 1).format("m/d/yy h:mm").set();
            sheet.value(3, 2, 2.5);
            sheet.value(3, 5, 0.1 + 0.2);
            sheet.formula(3, 4, "IF(F4>1,1,\"\")");
            texts(sheet, 5, "Bush Point");
            sheet.value(5, 1, (9 * 3600 + 56 * 60 + 7) / 86_400.0);
            sheet.style(5, 1).format("h:mm:ss AM/PM").set();
            sheet.value(5, 2, 2.5 / 86_400);
            sheet.style(5, 2).format("[h]:mm:ss").set();
            sheet.value(5, 4, LocalDate.of(2025, 9, 12));
            sheet.style(5, 4).format("dd/mm/yyyy").set();
        });
        List<Manifest.Row> rows = read(file, "--tz=UTC").rows();
        assertThat(rows).extracting(Manifest.Row::line).containsExactly(4, 6);
        assertThat(rows).allSatisfy(row -> assertThat(row.request()).contains(MEANT));
        assertThat(rows.get(0).text()).isEqualTo("two\nlines, \"quoted\"");
        assertThat(rows.get(0).columns()).containsExactly(entry("Score", "0.3"));
        assertThat(rows.get(1).columns()).containsExactly(entry("Date", "2025-09-12"));
        assertThatThrownBy(() -> read(file, "--sheet=about")).hasMessageContaining("no header row");
        assertThatThrownBy(() -> read(file, "--sheet=x")).hasMessageContaining("it has About, Calls");
    }

    @Test
    void aDurationTypedAsHoursAndMinutesIsRefusedAsInText() throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Calls");
            texts(sheet, 0, "feed", "start", "duration");
            texts(sheet, 1, "lab", "2025-09-12T09:56:07Z");
            sheet.value(1, 2, 1.5 / 24);
            sheet.style(1, 2).format("h:mm").set();
        });
        assertThat(read(file).rows().get(0).error().orElseThrow()).contains("minutes and seconds or hours and minutes");
    }

    @Test
    void anotherZipFileIsRefused() throws IOException {
        Path file = dir.resolve("m.ods");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("content.xml"));
        }
        assertThatThrownBy(() -> read(file)).hasMessageContaining("no .xlsx workbook that can be read");
    }

    @ParameterizedTest
    @CsvSource({"orcasond_lab,orcasound_lab", "Beach Camp at Sunset Bay,sunset_bay", "North San Juan,north_sjc"})
    void anUnknownFeedGetsTheNearestName(String typed, String nearest) throws IOException {
        Manifest manifest = read(csv("feed,start,duration\nbush_point,1757670960,1\n" + typed + ",1757670960,1"));
        assertThat(UnknownFeeds.warnings(manifest)).singleElement().asString().contains("nearest name is " + nearest);
    }
}
