package io.orcaclip.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
    private static final String MIXED = """
            feedSlug,start,end,text,by
            orcasound_lab,2025-09-12T09:56:00Z,2025-09-12T09:56:01Z,good,A
            orcasound_lab,2025-09-12 09:57:00,2025-09-12 09:57:01,=no zone,B

            orcasound_lab,2025-09-13T09:56:00Z,2025-09-13T09:56:01Z,no audio,C
            """;

    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() {
        Samples.record(archive);
    }

    private Run batch(Path manifest, String out, Object... more) {
        var fixed = Stream.of("batch", manifest, "--archive", archive, "--out", dir.resolve(out));
        return Run.orcaclip(Stream.concat(fixed, Stream.of(more)).toArray());
    }

    private Path manifest(String text) throws IOException {
        return Files.writeString(dir.resolve("list.csv"), text);
    }

    @Test
    void theSharedSamplesGiveTheSameClipsAndTexts() throws Exception {
        Path samples = Needs.shared("data/manifests");
        for (String name : new String[] {"clean", "spreadsheet", "training-list"}) {
            assertThat(batch(samples.resolve(name + ".csv"), name, "--duration", 10)
                            .status())
                    .isZero();
            JsonNode pairs = Samples.pairs(dir.resolve(name));
            assertThat(pairs.findValuesAsText("text"))
                    .containsExactly("Faint calls, then clicks", "Café skiff passing");
            assertThat(pairs.findValuesAsText("start")).containsExactly("2025-09-12T09:56:00Z", "2025-09-12T09:58:30Z");
            for (String file : pairs.findValuesAsText("file_name")) {
                assertThat(dir.resolve(name + "/clips/" + file))
                        .hasSize(44 + 960_000)
                        .hasSameBinaryContentAs(dir.resolve("clean/clips/" + file));
            }
        }
        assertThat(Samples.pairs(dir.resolve("training-list")).findValuesAsText("Category"))
                .containsExactly("resident", "vessel");
    }

    @Test
    void aListAsASpreadsheetSavesItGivesTheSameFiles() throws Exception {
        String clean =
                "feedSlug,start,end,text\norcasound_lab,2025-09-12T09:56:00Z,2025-09-12T09:56:10Z,\"Café, then a skiff\"\n";
        String saved =
                "My list;;;\r\nHydrophone;Start (UTC);Duration;Description\r\nOrcasound Lab;2025-09-12 09:56:00;10,0;Café, then a skiff\r\n;;;\r\n";

        assertThat(batch(manifest(clean), "clean").status()).isZero();
        assertThat(batch(Files.writeString(dir.resolve("list.csv"), saved, Charset.forName("windows-1252")), "saved")
                        .status())
                .isZero();

        JsonNode pairs = Samples.pairs(dir.resolve("saved"));
        assertThat(pairs.findValuesAsText("text")).containsExactly("Café, then a skiff");
        String file = "clips/" + pairs.findValuesAsText("file_name").get(0);
        assertThat(dir.resolve("saved").resolve(file))
                .hasSameBinaryContentAs(dir.resolve("clean").resolve(file));
    }

    @Test
    void failedRowsAreListedAndCanBeRunAgain() throws IOException {
        Run first = batch(manifest(MIXED), "out");
        assertThat(first.status()).isEqualTo(1);
        assertThat(first.out()).contains("3 rows: 1 written, 0 reused, 2 failed.", "metadata.jsonl");
        assertThat(first.err()).contains("line 3: start: ", "--tz", "line 5: ", "list.failed.csv");

        Path retry = dir.resolve("out/list.failed.csv");
        String saved = Files.readString(retry);
        Run second = batch(retry, "out", "--tz", "UTC");
        assertThat(second.out()).contains("2 rows: 1 written, 0 reused, 1 failed.");
        assertThat(Files.readString(retry)).isEqualTo(saved);
        assertThat(Files.readAllLines(dir.resolve("out/list.failed-2.csv"))).hasSize(2);
        assertThat(Samples.pairs(dir.resolve("out")).findValuesAsText("text")).containsExactly("good", "=no zone");
        assertThat(Samples.pairs(dir.resolve("out")).findValuesAsText("by")).containsExactly("A", "B");

        Run mended = batch(manifest(MIXED.replace("09-13", "09-12")), "out", "--tz", "UTC");
        assertThat(mended.status()).isZero();
        assertThat(retry).doesNotExist();
    }

    @Test
    void jsonHasEveryRowInOrder() throws IOException {
        JsonNode rows = batch(manifest(MIXED), "out", "--json", "--base-url", "https://example.org/set/")
                .json()
                .get("rows");
        assertThat(rows.findValuesAsText("line")).containsExactly("2", "3", "5");
        assertThat(rows.findValuesAsText("status")).containsExactly("written", "failed", "failed");
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.fieldNames())
                        .toIterable()
                        .containsExactly("line", "status", "feedSlug", "start", "end", "url", "error"));
        assertThat(rows.get(0).get("url").asText())
                .isEqualTo("https://example.org/set/" + Samples.DAY + "orcasound_lab_20250912T095600_1s.wav");
        assertThat(rows.get(0).get("error").isNull()).isTrue();
        assertThat(rows.get(2).get("end").asText()).isEqualTo("2025-09-13T09:56:01Z");
    }

    @Test
    void aDryRunTouchesNeitherArchiveNorStore() throws IOException {
        try (var bucket = LoopbackBucket.serve(archive)) {
            Run run = Run.orcaclip(
                    "batch",
                    manifest(MIXED),
                    "--archive",
                    bucket.uri(),
                    "--out",
                    dir.resolve("out"),
                    "--dry-run",
                    "--json");
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.json().findValuesAsText("status")).containsExactly("planned", "failed", "planned");
            assertThat(bucket.requests()).isEmpty();
            assertThat(dir.resolve("out")).doesNotExist();
        }
    }

    @Test
    void aPairsFileIsRefusedWithWhatToGiveInstead() throws IOException {
        Run run = batch(manifest("{\n  \"schema_version\": 1,\n  \"pairs\": []\n}"), "out");
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("holds pairs as JSON", "pairs.csv");
    }

    @Test
    void aDryRunCountsTheRowsThatWouldGiveNoPair() throws IOException {
        assertThat(batch(manifest(MIXED.replace(",text,", ",remark,")), "out", "--dry-run")
                        .out())
                .contains("3 rows: 2 planned, 1 failed. No text or label, and so no pair, in 2 rows.");
        assertThat(batch(manifest("feed,start,end\nlab,x,y"), "out", "--dry-run")
                        .out())
                .contains("1 row: 0 planned, 1 failed.");
    }

    @Test
    void rowsThatCannotConnectShareOneMessageAndAreAllThereToRunAgain() throws IOException {
        var rows = new StringBuilder("feed,start,duration\n");
        for (int i = 0; i < 300; i++) rows.append("orcasound_lab," + (Samples.EPOCH + 2 + i) + ",1\n");
        URI gone;
        try (var bucket = LoopbackBucket.serve(dir)) {
            gone = bucket.uri();
        }
        Run run = Run.orcaclip(
                "batch",
                manifest(rows.toString()),
                "--archive",
                gone,
                "--out",
                dir.resolve("out"),
                "--json",
                "--threads",
                2);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).containsOnlyOnce(" and 299 more rows: ").contains("cannot connect");
        assertThat(run.err().lines()).hasSizeLessThan(40);
        assertThat(run.json().findValuesAsText("status")).hasSize(300).containsOnly("failed");
        assertThat(Files.readAllLines(dir.resolve("out/list.failed.csv"))).hasSize(301);
    }

    @Test
    void whatStopsTheWholeRunIsStatus2() throws IOException {
        Path list = manifest(MIXED);
        assertRefused(batch(dir.resolve("absent.csv"), "out"), "no such file");
        assertRefused(batch(list, "out", "--max-rows", 2), "--max-rows");
        assertRefused(batch(list, "out", "--failed", list), "overwrite");
        assertRefused(batch(list, "out", "--base-url", "example.org"), "--base-url");
        assertRefused(
                Run.orcaclip("batch", list, "--archive", archive, "--dry-run", "--out", "s3://host:9000/x"),
                "AWS_ENDPOINT_URL");
        assertRefused(batch(manifest("feed,text\na,b"), "out"), "missing column start");
        assertThat(dir.resolve("out")).doesNotExist();
    }

    private static void assertRefused(Run run, String cause) {
        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(2);
    }
}
