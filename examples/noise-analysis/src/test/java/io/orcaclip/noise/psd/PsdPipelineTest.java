package io.orcaclip.noise.psd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapException;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.Tables;
import io.orcaclip.noise.UnreadableFileException;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eighty seconds of audio, with midnight after the first twenty. */
class PsdPipelineTest {
    private static final Instant START = Instant.parse("2025-09-11T23:59:40Z");
    private static final Recording AUDIO = Recording.of(Signal.noiseAndSweep(1), 80, 1, 48_000, true);
    private static final PsdSettings QUICK =
            PsdSettings.builder().bands("1oct").deltaF(10).build();

    @TempDir
    Path dir;

    private Path segments;
    private Path root;

    @BeforeEach
    void record() {
        segments = AUDIO.writeFolder(dir.resolve("hls"), "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        root = dir.resolve("it's [a] root*");
    }

    @Test
    void theCallersBuilderStillRefusesGaps() throws IOException {
        var audio = Clipper.builder().archive(Archive.at(dir.resolve("hls")));
        PsdPipeline.open(audio, QUICK, root).close();
        var early =
                ClipRequest.feed("orcasound_lab").from(START.minusSeconds(1)).to(START.plusSeconds(1));
        try (Clipper clipper = audio.build();
                var pcm = clipper.pcm(early)) {
            assertThatThrownBy(() -> pcm.forEach(block -> {})).isInstanceOf(GapException.class);
        }
    }

    @Test
    void filesHaveOrcasoundsLayoutAndColumnsInUtc() throws IOException {
        run(PsdSettings.defaults(), root, 18, 22);

        assertThat(Tables.files(root.resolve("psd")))
                .extracting(file -> root.relativize(file.getParent()))
                .containsExactly(
                        Path.of("psd/hydrophone=orcasound_lab/year=2025/month=09/day=11"),
                        Path.of("psd/hydrophone=orcasound_lab/year=2025/month=09/day=12"));
        var names =
                new ArrayList<>(Tables.TWELFTHS.stream().map(String::valueOf).toList());
        names.add("ind");
        assertThat(Tables.query("DESCRIBE FROM " + Tables.of(root, "psd")))
                .extracting(row -> row.get(0))
                .hasSize(103)
                .isEqualTo(names);
        assertThat(Tables.query("DESCRIBE FROM " + Tables.of(root, "broadband")))
                .extracting(row -> row.get(0) + " " + row.get(1))
                .containsExactly("bb_o DOUBLE", "comm_bb_o DOUBLE", "ship_bb_o DOUBLE", "ind TIMESTAMP WITH TIME ZONE");
        assertThat(seconds(root)).containsExactly(18, 19, 20, 21);
        assertThat(Tables.query("SELECT decode(value) FROM parquet_kv_metadata("
                        + DuckDb.list(Tables.files(root.resolve("psd"))) + ") WHERE key = 'orcaclip.noise'"))
                .hasSize(2)
                .containsOnly(List.of(PsdSettings.defaults().toJson()));
    }

    @Test
    void overlappingRunsGiveTheRowsOfOneRun() throws IOException {
        run(QUICK, root, 25, 40);
        run(QUICK, root, 5, 17);
        PsdReport last = run(QUICK, root, 10, 50);

        assertThat(last.reused()).isEqualTo(15 + 7);
        assertThat(last.computed()).isEqualTo(8 + 10);
        assertSameAsOneRun(5, 50);
    }

    @Test
    void runsAtTheSameTimeLoseNothingOfEachOther() throws Exception {
        var pool = Executors.newFixedThreadPool(4);
        List<Callable<PsdReport>> runs = IntStream.of(20, 30, 40, 50)
                .<Callable<PsdReport>>mapToObj(from -> () -> run(QUICK, root, from, from + 12))
                .toList();
        for (var run : pool.invokeAll(runs)) {
            run.get();
        }
        pool.shutdown();
        assertSameAsOneRun(20, 62);
    }

    @Test
    void aRootMayHaveBackslashesBesideWildcards() throws IOException {
        Path odd = dir.resolve("a\\b [1]");
        run(QUICK, odd, 25, 28);
        assertThat(run(QUICK, odd, 25, 30).reused()).isEqualTo(3);
        try (var archive = NoiseArchive.open(odd)) {
            assertThat(archive.query("orcasound_lab", START, START.plusSeconds(60))
                            .levels())
                    .hasSize(5);
        }
    }

    @Test
    void aRerunFetchesNothing() throws IOException {
        run(QUICK, root, 10, 30);
        try (var bucket = LoopbackBucket.serve(dir.resolve("hls"));
                var pipeline = PsdPipeline.open(Clipper.builder().archive(Archive.at(bucket.uri())), QUICK, root)) {
            assertThat(pipeline.run(request(10, 30)).reused()).isEqualTo(20);
            assertThat(bucket.requests()).isEmpty();
            assertThat(pipeline.run(request(10, 30), true, done -> {}).computed())
                    .isEqualTo(20);
        }
        assertSameAsOneRun(10, 30);
    }

    @Test
    void aGapIsAbsentRowsUntilItsSegmentArrives() throws IOException {
        Path late = Files.move(segments.resolve("live003.ts"), dir.resolve("late.ts"));
        PsdReport report = run(PsdSettings.defaults(), root, 25, 45);

        // Segment 3 runs from 30.016 to 40 s, and the first 21 ms after it cannot be decoded without it.
        assertThat(seconds(root)).containsExactly(25, 26, 27, 28, 29, 41, 42, 43, 44);
        assertThat(report.gaps()).containsExactly(new Window(START.plusSeconds(30), START.plusSeconds(41)));

        Files.move(late, segments.resolve("live003.ts"));
        assertThat(run(PsdSettings.defaults(), root, 25, 45).gaps()).isEmpty();
        assertThat(seconds(root)).hasSize(20);
    }

    @Test
    void aGapInsideALongRowIsReportedByEveryRun() throws IOException {
        Files.delete(segments.resolve("live003.ts"));
        var minutes = PsdSettings.builder().deltaT(Duration.ofMinutes(1)).build();
        for (int pass = 0; pass < 2; pass++) {
            // The rows start at -40 and 20 s, and the audio at 0 s.
            List<Window> gaps = run(minutes, root, 5, 70).gaps();
            assertThat(seconds(root)).containsExactly(-40, 20);
            assertThat(gaps).hasSize(2).startsWith(new Window(START.minusSeconds(40), START));
            assertThat(gaps.get(1).start()).isEqualTo(START.plusMillis(30_016));
            assertThat(gaps.get(1).end()).isBetween(START.plusMillis(40_000), START.plusMillis(40_050));
        }
    }

    @Test
    void anInterruptedRunResumesAtItsLastHour() throws IOException {
        try (var pipeline = open(QUICK, root)) {
            assertThatThrownBy(() -> pipeline.run(request(5, 75), false, done -> {
                        if (done > 0.5) {
                            Thread.currentThread().interrupt();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(run(QUICK, root, 5, 75).reused()).isEqualTo(15);
        assertSameAsOneRun(5, 75);
    }

    @Test
    void aLostFileIsMadeAgainEvenInTwoSteps() throws IOException {
        run(QUICK, root, 25, 50);
        Files.delete(Tables.files(root.resolve("psd")).get(0));
        run(QUICK, root, 25, 30);
        run(QUICK, root, 25, 50);
        assertSameAsOneRun(25, 50);
    }

    @Test
    void aDamagedFileIsNamedAndLeftAlone() throws IOException {
        run(QUICK, root, 25, 30);
        Path file = Files.writeString(Tables.files(root.resolve("psd")).get(0), "rubbish");
        assertThatThrownBy(() -> run(QUICK, root, 25, 35))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContainingAll(file.toString(), "delete it");
        assertThat(file).hasContent("rubbish");
    }

    @Test
    void oneFlippedBitIsNoticedByReaderAndWriter() throws IOException {
        run(QUICK, root, 25, 30);
        Path file = Tables.files(root.resolve("broadband")).get(0);
        byte[] whole = Files.readAllBytes(file);
        try (var archive = NoiseArchive.open(root)) {
            var query = archive.query("orcasound_lab", START, START.plusSeconds(30));
            assertThat(query.levels()).hasSize(5);
            for (int at = 4; at < 300; at++) {
                byte[] flipped = whole.clone();
                flipped[at] ^= 1;
                Files.write(file, flipped);
                assertThatThrownBy(query::levels).hasMessageContainingAll(file.toString(), "checksum");
            }
        }
        assertThatThrownBy(() -> run(QUICK, root, 25, 35)).hasMessageContaining("checksum");
    }

    @Test
    void aRootNeverMixesSettingsEvenWithoutItsMark() throws IOException {
        run(QUICK, root, 25, 27);
        for (int pass = 0; pass < 2; pass++) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> run(PsdSettings.defaults(), root, 40, 42))
                    .withMessageContainingAll("delta_f_hz 10, not 1", "bands 1oct, not 12oct");
            Files.deleteIfExists(root.resolve("orcaclip-noise.json"));
        }
        Tables.writeOrcasound(dir.resolve("theirs"), "broadband", "2025-01-01 00:00:00", 5, "-80.0 AS bb_o");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(QUICK, dir.resolve("theirs"), 40, 42))
                .withMessageContaining("convention orcasound");
    }

    @Test
    void theCompatibleModeSubtractsTheReferencesThatTheRootHolds() throws IOException {
        // On this clock the first twenty seconds are on the 11th, which the table lacks.
        var compatible = PsdSettings.builder().orcasound(ZoneOffset.UTC).build();
        Path once = dir.resolve("once");
        for (Path each : List.of(root, once)) {
            Tables.write(
                    each.resolve("ref/hydrophone=orcasound_lab/orcasound_lab_ref.parquet"),
                    "SELECT DATE '2025-09-12' AS date, -80.5 AS bb_ref, -90.25 AS comm_bb_ref, -85.0 AS ship_bb_ref");
        }
        run(compatible, root, 21, 23);
        run(compatible, root, 19, 22);
        run(compatible, once, 19, 23);

        String rows = Tables.of(root, "broadband");
        assertThat(Tables.query("DESCRIBE FROM " + rows))
                .extracting(row -> row.get(0))
                .containsExactly("bb_o", "comm_bb_o", "ship_bb_o", "bb", "comm_bb", "ship_bb", "ind");
        List<String> references = List.of("-80.5", "-90.25", "-85.0");
        assertThat(Tables.query("SELECT bb_o - bb, comm_bb_o - comm_bb, ship_bb_o - ship_bb FROM " + rows))
                .containsExactly(List.of("", "", ""), references, references, references);
        assertThat(Tables.query("FROM " + rows)).isEqualTo(Tables.query("FROM " + Tables.of(once, "broadband")));
    }

    @Test
    void aWindowWithoutAudioFailsAndLeavesNothing() {
        assertThatThrownBy(() -> run(QUICK, root, 5000, 5060))
                .isInstanceOf(NoRowsException.class)
                .hasMessageContaining("nearest audio");
        assertThat(root).doesNotExist();
    }

    @Test
    void followingResumesWhereItStoppedAndGivesTheSameRows() throws IOException {
        var heard = new ArrayList<LiveListener.Levels>();
        try (var pipeline = open(QUICK, root)) {
            String feed = "orcasound_lab";
            assertThatThrownBy(() -> pipeline.follow(feed, START.plusSeconds(5), null, levels -> {
                        heard.add(levels);
                        if (heard.size() == 3) {
                            Thread.currentThread().interrupt();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            Instant stopped = heard.get(2).window().end();
            assertThat(seconds(root)).endsWith((int) (stopped.getEpochSecond() - START.getEpochSecond()) - 1);

            pipeline.follow(feed, null, START.plusSeconds(55), heard::add);
            assertThat(heard.get(3).window().start()).isEqualTo(stopped);
        }
        assertSameAsOneRun(5, 55);
    }

    @Test
    void followingOutlastsAnOutageAndLosesNoRow() throws IOException {
        Path playlist = segments.resolve("live.m3u8");
        String all = Files.readString(playlist);
        Files.writeString(playlist, all.substring(0, all.indexOf("live002.ts")) + "live002.ts\n");
        var outages = new ArrayList<ArchiveException>();
        try (var bucket = LoopbackBucket.serve(dir.resolve("hls"));
                var pipeline = PsdPipeline.open(Clipper.builder().archive(Archive.at(bucket.uri())), QUICK, root)) {
            pipeline.follow("orcasound_lab", START.plusSeconds(5), START.plusSeconds(55), new LiveListener() {
                @Override
                public void levels(Levels levels) {
                    bucket.flaky(outages.isEmpty() ? 1 : 0, 1);
                }

                @Override
                public void outage(ArchiveException failure) {
                    outages.add(failure);
                    bucket.flaky(0, 1);
                    assertThatCode(() -> Files.writeString(playlist, all)).doesNotThrowAnyException();
                }
            });
        }
        assertThat(outages).hasSize(1);
        assertSameAsOneRun(5, 55);
    }

    @Test
    void followingTellsOfALongGapOnce() throws IOException {
        Path playlist = segments.resolve("live.m3u8");
        for (String name : List.of("live001.ts", "live002.ts", "live003.ts")) {
            Files.delete(playlist.resolveSibling(name));
        }
        var gaps = new ArrayList<Gap>();
        try (var pipeline = open(QUICK, root)) {
            pipeline.follow("orcasound_lab", START.plusSeconds(5), START.plusSeconds(55), new LiveListener() {
                @Override
                public void levels(Levels levels) {}

                @Override
                public void gap(Gap gap) {
                    gaps.add(gap);
                }
            });
        }
        assertThat(gaps)
                .singleElement()
                .satisfies(gap -> assertThat(gap.window().duration().toMillis()).isBetween(29_900L, 30_100L));
    }

    private void assertSameAsOneRun(int from, int to) throws IOException {
        Path once = dir.resolve("once");
        run(QUICK, once, from, to);
        for (String table : List.of("psd", "broadband")) {
            assertThat(Tables.query("FROM " + Tables.of(root, table)))
                    .hasSize(to - from)
                    .isEqualTo(Tables.query("FROM " + Tables.of(once, table)));
        }
    }

    private static List<Integer> seconds(Path root) throws IOException {
        return Tables.query("SELECT epoch_ms(ind) // 1000 - " + START.getEpochSecond() + " FROM "
                        + Tables.of(root, "broadband"))
                .stream()
                .map(row -> Integer.valueOf(row.get(0)))
                .toList();
    }

    private PsdPipeline open(PsdSettings settings, Path root) throws IOException {
        return PsdPipeline.open(Clipper.builder().archive(Archive.at(dir.resolve("hls"))), settings, root);
    }

    private PsdReport run(PsdSettings settings, Path root, int from, int to) throws IOException {
        try (var pipeline = open(settings, root)) {
            return pipeline.run(request(from, to));
        }
    }

    private static ClipRequest request(int from, int to) {
        return ClipRequest.feed("orcasound_lab").from(START.plusSeconds(from)).to(START.plusSeconds(to));
    }
}
