package io.orcaclip.training.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrcaHelloTest {
    @TempDir
    Path dir;

    private static String row(String id, Object time, String more) {
        return """
                {"id": "%s", "timestamp": "%s", "location": {"name": "Haro Strait"}, "reviewed": true, "found": "Yes",
                 "comments": null, "tags": null, "moderator": "someone@example.org", "annotations": [] %s}""".formatted(id, time, more.isEmpty() ? "" : ", " + more);
    }

    private LabelsRun read(List<String> rows, Object... more) throws IOException {
        Path file = Files.writeString(dir.resolve("rows.json"), rows.toString());
        return LabelsRun.of(Stream.concat(Stream.of("orcahello", "--archive", dir, "--file", file), Stream.of(more))
                .toArray());
    }

    private void folder(long epoch) throws IOException {
        Files.writeString(
                Files.createDirectories(dir.resolve("rpi_orcasound_lab/hls/" + epoch))
                        .resolve("live.m3u8"),
                "#EXTM3U\n");
    }

    @Test
    void withoutAPlaylistOldTimesGoByTheUsualSegmentAndAreDoubtful() throws IOException {
        for (long epoch : List.of(1_735_696_800L, 1_735_718_400L, 1_735_719_100L, 1_760_277_879L)) folder(epoch);
        LabelsRun run = read(List.of(
                row("a", "2025-01-01T08:11:05.9Z", ""),
                row("b", "2025-10-12T14:22:59Z", ""),
                row("c", "2025-10-12T14:23:00", "")));
        // 665 and 1,100 s after their folders' epochs, the detector began with the entries 61 and 101.
        assertThat(run.starts())
                .map(Instant::toString)
                .containsExactly("2025-01-01T08:10:12Z", "2025-10-12T14:21:31Z", "2025-10-12T14:23:00Z");
        assertThat(run.out()).startsWith("""
                feedSlug,start,end,text,label,orcahello_id,found,tags,doubtful_time
                orcasound_lab,2025-01-01T08:10:12Z,2025-01-01T08:11:12Z,,southern_resident,a,yes,,true
                """);
        assertThat(read(List.of(row("a", "2025-01-01T08:11:05Z", "")), "--until", "2025-01-01T08:11:00Z")
                        .rows())
                .hasSize(1);
    }

    @Test
    void anOldTimeWithoutItsFolderFailsAndIsNotPrinted() throws IOException {
        folder(1_735_718_400L);
        LabelsRun run = read(List.of(row("a", "2025-03-01T08:00:00Z", ""), row("b", "2026-01-01T00:00:00Z", "")));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("detection a: ", "--archive", "1 row, and 1 that failed");
        assertThat(run.starts()).containsExactly(Instant.parse("2026-01-01T00:00:00Z"));
    }

    @Test
    void verdictsBecomeLabelsAndAMinuteAppearsOnce() throws IOException {
        LabelsRun run = read(List.of(
                row("a", "2026-01-01T00:00:00Z", "\"comments\": \"S1 calls\\nAI: resident\", \"tags\": \"J pod; S1\""),
                row(
                        "b",
                        "2026-01-01T00:00:00.4Z",
                        "\"found\": \"Don't Know\", \"comments\": \"faint\", \"tags\": \"s1,boat\""),
                row(
                        "c",
                        "2026-01-01T00:00:00Z",
                        "\"found\": \"NO\", \"location\": {\"name\": \"Beach Camp at Sunset Bay\"}"),
                row("d", "2026-01-01T00:01:00Z", "\"found\": \"No\", \"reviewed\": false"),
                row("e", "2026-01-01T00:02:00Z", "\"location\": {\"name\": \"x\", \"id\": \"rpi_north_sjc\"}"),
                row(
                        "f",
                        "2026-01-01T00:02:00Z",
                        "\"location\": {\"name\": \"North San Juan Channel\"}, \"found\": \"no\"")));
        assertThat(run.rows())
                .extracting(row -> row.request().orElseThrow().feed().slug(), Manifest.Row::text, Manifest.Row::label)
                .containsExactly(
                        tuple("orcasound_lab", "S1 calls\nfaint", "southern_resident"),
                        tuple("sunset_bay", "", "not_southern_resident"),
                        tuple("north_sjc", "", "unsure"));
        assertThat(run.rows().get(0).columns()).contains(entry("orcahello_id", "a;b"), entry("tags", "boat;J pod;S1"));
        assertThat(run.err()).contains("1 not reviewed, 2 merged");
    }

    @Test
    void noModeratorIsNamed() throws IOException {
        LabelsRun run = read(List.of(row(
                "a",
                "2026-01-01T00:00:00Z",
                "\"moderator\": \"mod7\", \"comments\": \"Mod7 agrees, ask a.b@example.org.\", \"tags\": \"mod7\"")));
        assertThat(run.rows().get(0).text()).isEqualTo("[name removed] agrees, ask [name removed].");
        assertThat(run.out() + run.err()).doesNotContainIgnoringCase("mod7");
    }

    @Test
    void marksAreOnTheCorrectedClockAndJoinedWhereTheyOverlap() throws IOException {
        folder(1_735_718_400L);
        String marks =
                "\"annotations\": [{\"startTime\": %s, \"endTime\": %s, \"confidence\": %s}, {\"startTime\": 30, \"endTime\": 32.5}]";
        LabelsRun run = read(
                List.of(
                        row("a", "2025-01-01T08:11:05Z", marks.formatted(2.45, 4.9, 0.6)),
                        row("b", "2025-01-01T08:11:05Z", marks.formatted(4, 7, 0.9)),
                        row("c", "2026-01-01T00:00:00Z", "")),
                "--marks");
        assertThat(run.out().lines().skip(1))
                .containsExactly(
                        "orcasound_lab,2025-01-01T08:10:14.450Z,2025-01-01T08:10:19Z,,southern_resident,\"a;b\",yes,,model,0.9,true",
                        "orcasound_lab,2025-01-01T08:10:42Z,2025-01-01T08:10:44.500Z,,southern_resident,\"a;b\",yes,,model,,true");
        assertThat(run.err()).contains("1 without marks");
    }

    @Test
    void theApiIsPagedAndRetriedAndThePeriodIsExact() throws IOException {
        Instant first = Instant.parse("2026-01-01T00:00:00Z");
        List<Instant> times = IntStream.range(0, 240)
                .mapToObj(i -> first.plusSeconds(1800L * i))
                .toList();
        try (var api = new MockServices(
                times.stream().map(time -> row("id" + time, time, "")).toList())) {
            api.failing = 2;
            String url = api.url("/api/detections");
            LabelsRun run = LabelsRun.of(
                    "orcahello", "--archive", dir, "--api", url, "--since", times.get(70), "--until", times.get(190));
            assertThat(run.starts()).isEqualTo(times.subList(70, 190));
            assertThat(api.requests).as("four pages and a retry").isEqualTo(5);

            LabelsRun none = LabelsRun.of("orcahello", "--archive", dir, "--api", url, "--until", "2020-01-01T00:00Z");
            assertThat(none.status()).isZero();
            assertThat(none.rows()).isEmpty();

            LabelsRun wrong = LabelsRun.of("orcahello", "--archive", dir, "--api", api.url("/elsewhere"));
            assertThat(wrong).extracting(LabelsRun::status, LabelsRun::out).containsExactly(1, "");
            assertThat(wrong.err()).contains("status 404");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reports", "bouts", "raven", "audacity"})
    void anotherSourceRefusesTheseRows(String source) throws IOException {
        Path file = Files.writeString(
                dir.resolve("rows.json"),
                List.of(row("a", "2026-01-01T00:00:00Z", "")).toString());
        assertThat(LabelsRun.of(source, "--archive", dir, "--file", file))
                .extracting(LabelsRun::status, LabelsRun::out)
                .containsExactly(2, "");
    }
}
