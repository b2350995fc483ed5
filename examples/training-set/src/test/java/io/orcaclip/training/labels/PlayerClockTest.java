package io.orcaclip.training.labels;

import static java.time.temporal.ChronoUnit.MILLIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reports and bouts, whose times are positions in a playlist. */
class PlayerClockTest {
    /** This folder's capture stalls for 30 s after 30 s, and its playlist does not show it. */
    private static final Instant STALLED = Instant.parse("2025-09-12T10:00:00Z");

    private static final Instant ROLLING = Instant.parse("2026-10-20T07:00:00Z");

    /** The same stall, when the detector had begun to store the start of an entry. */
    private static final Instant STALLED_LATER = Instant.parse("2026-01-01T08:00:00Z");

    private static final Instant TWO_RULES = Instant.parse("2025-11-25T08:00:00Z");
    private static final Instant REPAIRED = Instant.parse("2026-02-01T08:00:00Z");

    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() throws IOException {
        Recording recording = Recording.of(Signal.noiseAndSweep(4), 8, 1).repeated(20);
        recording.writeFolder(archive, "rpi_bush_point", ROLLING.getEpochSecond(), Form.ROLLING);
        recording.writeFolder(archive, "rpi_bush_point", TWO_RULES.getEpochSecond(), Form.LEGACY);
        // As Orcasound's script repairs a playlist: one mean length, and dates in whole seconds from the epoch.
        var repaired = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:11\n#EXT-X-MEDIA-SEQUENCE:0\n");
        for (int n = 0; n < recording.segments(); n++) {
            String date =
                    REPAIRED.plusSeconds((long) (n * 10.001067)).toString().replace("Z", ".000Z");
            repaired.append("#EXT-X-PROGRAM-DATE-TIME:%s\n#EXTINF:10.001067,\nlive%03d.ts\n".formatted(date, n));
        }
        Files.writeString(
                recording
                        .writeFolder(archive, "rpi_bush_point", REPAIRED.getEpochSecond(), Form.LEGACY)
                        .resolve("live.m3u8"),
                repaired + "#EXT-X-ENDLIST\n");
        writeStalled(recording, STALLED);
        writeStalled(recording, STALLED_LATER);
    }

    private static void writeStalled(Recording recording, Instant epoch) throws IOException {
        Path folder = recording.writeFolder(archive, "rpi_bush_point", epoch.getEpochSecond(), Form.LEGACY);
        var playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:11\n#EXT-X-MEDIA-SEQUENCE:0\n");
        for (int n = 3; n < 6; n++) Files.delete(folder.resolve("live%03d.ts".formatted(n)));
        for (int n = 0; n + 3 < recording.segments(); n++) {
            int kept = n < 3 ? n : n + 3;
            Files.move(folder.resolve("live%03d.ts".formatted(kept)), folder.resolve("live%03d.ts".formatted(n)));
            double seconds = (recording.segmentStartFrame(kept + 1) - recording.segmentStartFrame(kept)) / 48_000.0;
            playlist.append(String.format(Locale.ROOT, "#EXTINF:%.6f,\nlive%03d.ts\n", seconds, n));
        }
        Files.writeString(folder.resolve("live.m3u8"), playlist);
    }

    private static String report(String id, Instant folder, int position) {
        return """
                {"id": "%s", "feedId": "bush_point", "category": "WHALE", "description": "calls", "visible": true,
                 "timestamp": "%s", "playlistTimestamp": %d, "playerOffset": "%d"}""".formatted(id, folder.plusSeconds(position), folder.getEpochSecond(), position);
    }

    /** A version 7 UUID in base 62. */
    private static String idMadeAt(Instant time) {
        var id = new StringBuilder();
        BigInteger bits = BigInteger.valueOf(time.toEpochMilli())
                .shiftLeft(80)
                .or(BigInteger.valueOf(7).shiftLeft(76));
        for (int i = 0; i < 22; i++, bits = bits.divide(BigInteger.valueOf(62))) {
            id.append("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                    .charAt(bits.mod(BigInteger.valueOf(62)).intValue()));
        }
        return "det_" + id.reverse();
    }

    private LabelsRun read(String source, Object json, Object... more) throws IOException {
        Path file = Files.writeString(dir.resolve("saved.json"), json.toString());
        return LabelsRun.of(Stream.concat(Stream.of(source, "--archive", archive, "--file", file), Stream.of(more))
                .toArray());
    }

    private static String bout(String id, Instant start, String more) {
        return """
                {"id": "%s", "name": "J pod", "category": "BIOPHONY", "startTime": "%s", "endTime": "%s",
                 "feed": {"slug": "bush-point"}, "tags": [{"name": "S1"}, {"name": "S4"}, {"name": "S1"}] %s}""".formatted(id, start, start.plusSeconds(40), more);
    }

    @Test
    void aReportAfterAStallIsLaterThanItsPosition() throws IOException {
        var reports = List.of(report("a", STALLED, 25), report("b", STALLED, 45));
        List<Instant> heard = read("reports", reports, "--before", 0).starts();
        assertThat(heard.get(0)).isEqualTo(STALLED.plusSeconds(2 + 25));
        assertThat(heard.get(1)).isCloseTo(STALLED.plusSeconds(2 + 45 + 30), within(25, MILLIS));

        LabelsRun unchecked = read("reports", reports, "--before", 0, "--player-clock");
        assertThat(unchecked.starts().get(1)).isEqualTo(STALLED.plusSeconds(2 + 45));
        assertThat(unchecked.err()).contains("not asked about 2 of the times");
    }

    /** Times are seconds after the folder's epoch. The expected ones follow from the detector's rules and the stall. */
    @ParameterizedTest
    @CsvSource({
        // ceil((45 + 60) / 11) - 5 is the entry 5, which lies after the stall.
        "2025-09-12T10:00:00Z, 45, 82, 142, false",
        "2026-01-01T08:00:00Z, 42, 72, 132, false",
        // The six entries that it read have the stall among them.
        "2026-01-01T08:00:00Z, 12, 12, 102, false",
        // No entry starts there.
        "2026-01-01T08:00:00Z, 46, 72, 132, true",
        "2025-11-25T08:00:00Z, 42, 42, 102, true",
        "2026-02-01T08:00:00Z, 42, 42, 102, true",
        "2026-10-20T07:00:00Z, 42, 42, 102, false"
    })
    void aDetectorsMinuteIsTheEntriesThatItRead(Instant folder, int stored, int start, int end, boolean doubtful)
            throws IOException {
        Manifest.Row row = read("orcahello", """
                {"id": "a", "timestamp": "%s", "location": {"name": "Bush Point"}, "reviewed": true, "found": "Yes"}""".formatted(folder.plusSeconds(stored)))
                .rows()
                .get(0);
        assertThat(row.times().get(0)).isCloseTo(folder.plusSeconds(start), within(25, MILLIS));
        assertThat(row.times().get(1)).isCloseTo(folder.plusSeconds(end), within(50, MILLIS));
        assertThat(row.columns().containsKey("doubtful_time")).isEqualTo(doubtful);
    }

    @Test
    void aDetectorsReportAfterAStallIsLaterThanItsTimestamp() throws IOException {
        String report = report("a", STALLED_LATER, 47).replace("{", "{\"source\": \"MACHINE\", ");
        Manifest.Row row = read("reports", report, "--before", 0).rows().get(0);
        assertThat(row.times().get(0)).isCloseTo(STALLED_LATER.plusSeconds(47 + 30), within(25, MILLIS));
        assertThat(row.columns()).doesNotContainKey("doubtful_time");
    }

    @Test
    void placesInARewrittenPlaylistAreDoubtful() throws IOException {
        assertThat(read("reports", report("a", REPAIRED, 45)).rows().get(0).columns())
                .containsKey("doubtful_time");
        assertThat(read("bouts", bout("a", REPAIRED.plusSeconds(5), ""))
                        .rows()
                        .get(0)
                        .columns())
                .containsKey("doubtful_time");
    }

    @Test
    void aBoutThatSpansAStallGrowsByIt() throws IOException {
        Manifest.Row row = read("bouts", List.of(bout("a", STALLED.plusSeconds(5), "")))
                .rows()
                .get(0);
        assertThat(row.request().orElseThrow().start()).isEqualTo(STALLED.plusSeconds(2 + 5));
        assertThat(row.request().orElseThrow().end()).isCloseTo(STALLED.plusSeconds(2 + 45 + 30), within(25, MILLIS));
        assertThat(row.text()).isEqualTo("J pod");
        assertThat(row.columns())
                .containsExactly(entry("label", "biophony"), entry("bout_id", "a"), entry("tags", "S1;S4"));
    }

    @ParameterizedTest
    @CsvSource({
        "true,,true",
        "true,PT3H,true",
        "true,PT1M,false",
        "false,,false",
        "false,PT4M,false",
        "false,PT3H,true",
        "false,P90D,false"
    })
    void doubtComesFromThePlaylistAndFromWhenTheReportWasSent(boolean rolling, Duration delay, boolean doubtful)
            throws IOException {
        Instant folder = rolling ? ROLLING : STALLED;
        LabelsRun run = read(
                "reports",
                List.of(report(
                        delay == null ? "a" : idMadeAt(folder.plusSeconds(20).plus(delay)), folder, 20)));
        assertThat(run.rows().get(0).columns().get("doubtful_time")).isEqualTo(doubtful ? "true" : null);
        assertThat(run.err().contains("marked doubtful_time: 1")).isEqualTo(doubtful);
    }

    @Test
    void aTimeThatTheArchiveFailsToGiveIsNotGuessed() throws IOException {
        Path file = Files.writeString(dir.resolve("saved.json"), report("a", STALLED, 45));
        try (var bucket = LoopbackBucket.serve(archive).flaky(1, 1)) {
            LabelsRun run = LabelsRun.of("reports", "--archive", bucket.uri(), "--file", file);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("detection a: its time cannot be looked up");
            assertThat(run.rows()).isEmpty();
        }
    }

    @Test
    void anArchiveThatIsDownIsNotAskedForEveryReport() throws Exception {
        var reports = IntStream.range(0, 60)
                .mapToObj(i -> report("r" + i, STALLED, i))
                .toList();
        Path file = Files.writeString(dir.resolve("saved.json"), reports.toString());
        var bucket = LoopbackBucket.serve(archive);
        bucket.close();
        try (var clipper = Clipper.builder()
                .archive(Archive.at(bucket.uri()))
                .limits(Limits.defaults().withAttempts(1))
                .build()) {
            List<String> errors = Labels.reports().file(file).read(clipper).errors();
            assertThat(errors).hasSize(60);
            assertThat(errors.get(59)).contains("not tried", "cannot connect");
        }
    }

    @Test
    void pagesOfTheJsonApiKeepReportsWithOnlyACategory() throws IOException {
        String attributes =
                "\"timestamp\": \"2025-09-12T10:00:20Z\", \"playlist_timestamp\": 1757671200, \"player_offset\": \"20.0\", \"visible\": true";
        LabelsRun run = read("reports", """
                {"data": [{"id": "a", "type": "detection", "attributes": {%1$s, "description": "=calls", "source": "human",
                           "category": "whale", "feed_id": "feed_02u8r4EOo8cuSHdC7xDqMI"}}]}
                {"data": [{"id": "b", "type": "detection", "attributes": {%1$s, "category": "vessel", "source": "machine"},
                           "relationships": {"feed": {"data": {"type": "feed", "id": "feed_new"}}}},
                          {"id": "c", "type": "detection", "attributes": {%1$s, "description": null, "category": null}}],
                 "included": [{"type": "feed", "id": "feed_new", "attributes": {"node_name": "rpi_mast_center"}}]}
                """.formatted(attributes));
        assertThat(run.out()).isEqualTo("""
                feedSlug,start,end,text,label,detection_id,category,source,doubtful_time
                bush_point,2025-09-12T09:59:52Z,2025-09-12T10:00:52Z,'=calls,whale,a,WHALE,HUMAN,
                mast_center,2025-09-12T09:59:50Z,2025-09-12T10:00:50Z,,vessel,b,VESSEL,MACHINE,true
                """);
        assertThat(run.err()).contains("2 rows. Left out: 1 without text.");
    }

    @Test
    void boutsArePagedAndThoseWithoutAnEndOrAFeedAreCounted() throws IOException {
        Instant first = Instant.parse("2024-01-01T00:00:00Z");
        List<String> bouts = IntStream.range(0, 300)
                .mapToObj(i -> bout(
                        "b" + i,
                        first.plusSeconds(100L * i),
                        i == 7 ? ", \"endTime\": null" : i == 8 ? ", \"feed\": null" : ""))
                .toList();
        try (var api = new MockServices(bouts)) {
            LabelsRun run = LabelsRun.of(
                    "bouts", "--archive", archive, "--api", api.url("/graphql"), "--since", first.plusSeconds(100));
            assertThat(run.starts()).hasSize(297).doesNotHaveDuplicates().startsWith(first.plusSeconds(102));
            assertThat(run.err()).contains("1 without an end, 1 without a feed");
            assertThat(api.requests).isEqualTo(2);
        }
    }
}
