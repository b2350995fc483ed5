package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks that are written here by hand, after ECMA-376, since the library that other tests use cannot write them. */
class WorkbookTest {
    private static final Instant TEN = Instant.parse("2025-09-12T10:00:00Z");
    private static final String HEADER =
            row(1, text("A1", "Hydrophone"), text("B1", "Start"), text("C1", "Species"), text("D1", "Date"));

    @TempDir
    Path dir;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isoDatesMergedCellsAndErrors(boolean strict) throws IOException {
        String rows = row(
                        2,
                        text("A2", "Bush Point"),
                        "<c r='B2' t='d'><v>2025-09-12T10:00:00</v></c>",
                        text("C2", "orca t='d'"))
                + row(3, "<c t=\"d\" r=\"B3\"><v>2025-09-12T10:00:01.5Z</v></c>")
                + row(4, text("B4", "2025-09-12 10:00:02"), "<c r='C4' t='e'><f>NA()</f><v>#N/A</v></c>");
        String merged = "<mergeCells><mergeCell ref='A2:A9'/><mergeCell ref='C2:C3'/></mergeCells>";
        assertThat(read(strict, 0, rows, merged))
                .map(row ->
                        row.request().orElseThrow().feed() + " " + row.times().get(0) + " " + row.label())
                .containsExactly(
                        "bush_point 2025-09-12T10:00:00Z orca t='d'",
                        "bush_point 2025-09-12T10:00:01.500Z orca t='d'",
                        "bush_point 2025-09-12T10:00:02Z ");
    }

    @ParameterizedTest
    @ValueSource(ints = {27, 31, 36, 55, 58, 81})
    void theBuiltInDateFormatsOfAsiaAreDates(int format) throws IOException {
        String rows = row(2, text("A2", "Bush Point"), text("B2", "10:00:00"), "<c r='D2' s='0'><v>45912</v></c>");
        assertThat(read(false, format, rows, "").get(0).times()).startsWith(TEN);
    }

    private List<Manifest.Row> read(boolean strict, int format, String rows, String after) throws IOException {
        String main = strict
                ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
                : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        String relations = strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>"
                        .formatted(type),
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='Calls' sheetId='1' r:id='rId7'/></sheets></workbook>"
                        .formatted(main, relations),
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Target='worksheets/sheet3.xml' Id='rId7'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet xmlns='%s'><cellXfs><xf numFmtId='%d'/></cellXfs></styleSheet>".formatted(main, format),
                "xl/worksheets/sheet3.xml",
                "<worksheet xmlns='%s'><sheetData>%s</sheetData>%s</worksheet>".formatted(main, HEADER + rows, after));
        Path file = dir.resolve("list.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return Cli.parse(new ManifestOptions(), List.of("--tz", "UTC", "--duration", "1"))
                .read(file)
                .rows();
    }

    private static String row(int number, String... cells) {
        return "<row r='" + number + "'>" + String.join("", cells) + "</row>";
    }

    private static String text(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }
}
