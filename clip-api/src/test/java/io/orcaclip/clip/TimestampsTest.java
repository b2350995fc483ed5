package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which a playlist is wrong, alone, with the exact result. {@link LyingArchiveTest} mixes them. */
@Timeout(180)
class TimestampsTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    /** Checks that all the audio is at its true time to the frame, and returns the gaps. */
    private static List<Gap> gapsInExactAudio(NodeRun run, Clipper.Builder builder, double from, double to) {
        List<PcmBlock> blocks = Lab.blocks(builder.onGap(GapPolicy.SILENCE), from, to);
        assertThat(blocks)
                .filteredOn(PcmBlock::isAudio)
                .allSatisfy(block -> assertThat(run.errorOf(block, from)).hasValue(0));
        return Lab.gaps(blocks);
    }

    private static double seconds(Gap gap) {
        return gap.window().duration().toNanos() / 1e9;
    }

    @ParameterizedTest
    @CsvSource({
        "15, 30.016, EMBEDDED",
        "15, 30.016, PROCESS",
        "12, 3.008, EMBEDDED",
        "12, 3.008, PROCESS",
        "20, 0.064, EMBEDDED"
    })
    void aStallIsAGapOfJustItsLengthAndBothSidesAreKept(double at, double lost, Decoder decoder) throws IOException {
        NodeRun run = new NodeRun().stall(at, lost).cut(true);
        run.write(lab);

        assertThat(gapsInExactAudio(run, lab.clipper(decoder), 5, 65))
                .singleElement()
                .satisfies(gap -> {
                    assertThat(gap.reason()).isEqualTo(Gap.Reason.NOT_RECORDED);
                    assertThat(seconds(gap)).isCloseTo(lost, within(1e-4));
                });
        assertThat(gapsInExactAudio(run, lab.clipper(decoder), 52, 54)).isEmpty();
        assertThatThrownBy(() -> Lab.clip(lab.clipper(decoder), at + 0.03, at + 0.06))
                .isInstanceOf(NoAudioException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStallThatADatedPlaylistSpansCostsNoAudio(boolean alone) throws IOException {
        Path playlist = new NodeRun().stall(15, 27.008).cut(true).dated().write(lab);
        var builder = alone ? lab.clipper().archive(Archive.playlist(playlist.toUri())) : lab.clipper();

        assertThat(Lab.gaps(Lab.blocks(builder.onGap(GapPolicy.SILENCE), 5, 65)))
                .singleElement()
                .satisfies(gap -> {
                    assertThat(gap.reason()).isEqualTo(Gap.Reason.NOT_RECORDED);
                    assertThat(seconds(gap)).isCloseTo(27.008, within(0.001));
                });
    }

    @Test
    void ffmpegsOwnMuxerLosesAStallThatTheTimestampsKeep() throws Exception {
        Path folder = Files.createDirectories(lab.archive().resolve("rpi_orcasound_lab/hls/" + Lab.EPOCH));
        Lab.ffmpeg(
                folder,
                "-f lavfi -i aevalsrc=sin(2*PI*if(between(t\\,52\\,53)\\,2000\\,500)*t)/2:s=48000:d=70 -af aselect=not(between(t\\,15\\,45))"
                        + " -c:a aac -f segment -segment_time 10 -segment_list live.m3u8 live%03d.ts");

        float[] samples = Lab.samples(lab.clipper(), 52.05, 52.95);

        assertThat(IntStream.range(1, samples.length)
                        .filter(i -> samples[i - 1] < 0 && samples[i] >= 0)
                        .count())
                .isCloseTo(1800, within(2L));
    }

    @ParameterizedTest
    @CsvSource({"9.9968, 0, EMBEDDED", "9.9968, 5, PROCESS", "10.001067, 5, EMBEDDED"})
    void aRepairedPlaylistIsOverruled(double mean, int realEntries, Decoder decoder) throws IOException {
        NodeRun run = new NodeRun().cut(true).repaired(mean, realEntries);
        // At 40 s the node's date is exact, and so is what is counted back from it.
        run.repaired(mean, realEntries == 0 ? 0 : run.files.size() - 4).write(lab);

        assertThat(gapsInExactAudio(run, lab.clipper(decoder), 12, 38)).isEmpty();
        ClipMetadata metadata = Lab.clip(lab.clipper(decoder), 12, 38).metadata();
        assertThat(metadata.segments()).extracting(ClipMetadata.Source::timing).containsOnly(Timing.TIMESTAMPS);
        assertThat(metadata.confirmed()).isTrue();
    }

    @Test
    void aRepairedPlaylistOnItsOwnNeedsARealDateOrAStart() throws IOException {
        NodeRun run = new NodeRun().cut(true).repaired(9.9968, 0);
        URI playlist = run.write(lab).toUri();
        var alone = lab.clipper().archive(Archive.playlist(playlist));

        assertThatThrownBy(() -> Lab.clip(alone, 12, 38)).hasMessageContaining("its dates are made up");
        assertThat(gapsInExactAudio(run, lab.clipper().archive(Archive.playlist(playlist, Lab.ZERO)), 12, 38))
                .isEmpty();

        run.repaired(9.9968, run.files.size() - 4).write(lab);
        assertThat(gapsInExactAudio(run, alone, 12, 38)).isEmpty();

        for (int number = 4; number < run.files.size(); number++) {
            Files.delete(Path.of(playlist).resolveSibling("live00" + number + ".ts"));
        }
        assertThatThrownBy(() -> Lab.clip(alone, 12, 38)).hasMessageContaining("its time is not known");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void threeHoursIntoARepairedFolderTakesAtMostFiveMoreRequests(int realEntries) throws IOException {
        Path folder = lab.write(Recording.of(Signal.tone(440, 0.1), 8, 1).repeated(1400), 0, Form.DATED);
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            var builder = lab.clipper().archive(Archive.at(bucket.uri()));
            float[] healthy = Lab.samples(builder, 10_805, 10_835);
            int healthyRequests = bucket.requests().size();
            String[] entries = Files.readString(folder.resolve("live.m3u8")).split("(?=#EXTINF)", -1);
            for (int n = 0; n < entries.length - 1 - realEntries; n++) {
                entries[n + 1] = String.format(
                        Locale.ROOT,
                        "#EXT-X-PROGRAM-DATE-TIME:%s\n#EXTINF:9.9968,\nlive%03d.ts\n",
                        Lab.at((realEntries == 0 ? -2 : -25_200) + (int) (9.9968 * n)),
                        n);
            }
            Files.writeString(folder.resolve("live.m3u8"), String.join("", entries));

            float[] repaired = Lab.samples(builder, 10_805, 10_835);

            // The listing, the playlist, the end of one segment and four whole ones.
            assertThat(bucket.requests().subList(0, healthyRequests)).hasSize(7);
            assertThat(bucket.requests().size() - healthyRequests).isLessThanOrEqualTo(healthyRequests + 5);
            // Dates are rounded to a millisecond, in which this tone moves by up to 0.14.
            assertThat(Lab.error(repaired, healthy, 0)).isLessThan(0.14);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 9, 10, 11, 13.5})
    void wrongDurationsNeitherCutNorShiftUnbrokenAudio(double extinf) throws IOException {
        NodeRun run = new NodeRun().cut(true).each(file -> file.extinf = extinf + (extinf == 10 ? 0.06 : 0));
        Path playlist = run.write(lab);

        assertThat(gapsInExactAudio(run, lab.clipper(), 33, 95)).isEmpty();
        assertThat(gapsInExactAudio(run, lab.clipper().archive(Archive.playlist(playlist.toUri(), Lab.ZERO)), 71, 95))
                .isEmpty();
    }

    @Test
    void datesThatJumpOrADiscontinuityTagCannotBreakUnbrokenAudio() throws IOException {
        NodeRun run = new NodeRun().cut(true).dated();
        run.files.get(2).date = run.files.get(0).date;
        run.files.get(4).date = run.files.get(7).date;
        run.write(lab);
        assertThat(gapsInExactAudio(run, lab.clipper(), 1, 60)).isEmpty();

        run.each(file -> file.date = null).each(file -> file.extinf = 11).files.get(3).discontinuity = true;
        run.write(lab);
        assertThat(gapsInExactAudio(run, lab.clipper(), 25, 60)).isEmpty();
        assertThat(gapsInExactAudio(run, lab.clipper(), 55, 60)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aFileUnderAnothersNameIsAGap(int original) throws IOException {
        NodeRun run = new NodeRun().cut(true);
        run.files.get(2).content = run.files.get(original);
        run.write(lab);

        assertThat(gapsInExactAudio(run, lab.clipper(), 15, 45)).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).isEqualTo(Gap.Reason.SEGMENT_MISPLACED);
            assertThat(seconds(gap)).isCloseTo(10.027, within(0.001));
        });
    }

    @Test
    void whereTimestampsRestartThePlaylistDecidesAndTheSidecarSaysSo() throws IOException {
        NodeRun run = new NodeRun().cut(true).restartAt(3);
        run.write(lab);

        assertThat(gapsInExactAudio(run, lab.clipper(), 25, 45)).isEmpty();
        assertThat(gapsInExactAudio(run, lab.clipper(), 75, 85)).isEmpty();
        assertThat(Lab.clip(lab.clipper(), 5, 25).metadata().confirmed()).isTrue();
        assertThat(Lab.clip(lab.clipper(), 75, 85).metadata().confirmed()).isFalse();
    }

    @Test
    void withoutUsableTimestampsALengthThatContradictsThePlaylistIsNoAudio() throws IOException {
        NodeRun run = new NodeRun().cut(true).each(file -> file.extinf = 9);
        IntStream.range(1, run.files.size()).forEach(run::restartAt);
        run.write(lab);

        assertThatThrownBy(() -> Lab.clip(lab.clipper(), 25, 45)).hasMessageContaining("does not fit its place");
    }

    @Test
    void followingCatchesUpAcrossAStall() throws IOException {
        NodeRun run = new NodeRun().stall(15, 30).cut(false);
        run.write(lab);

        try (Clipper clipper = lab.clipper().build();
                Stream<PcmBlock> live = clipper.follow("orcasound_lab", Lab.at(5)).stream()) {
            List<PcmBlock> blocks =
                    live.takeWhile(block -> block.start().isBefore(Lab.at(70))).toList();

            assertThat(blocks)
                    .filteredOn(PcmBlock::isAudio)
                    .hasSize(5)
                    .allSatisfy(block -> assertThat(run.errorOf(block, 5)).hasValue(0));
            assertThat(Lab.gaps(blocks)).hasSize(1);
        }
    }

    @Test
    void thePlayersPositionIsBehindByWhatWasLost() throws IOException {
        new NodeRun().stall(15, 32).cut(true).write(lab);

        try (Clipper clipper = lab.clipper().build()) {
            Feed feed = Feed.named("orcasound_lab");
            assertThat(clipper.folderEpoch(feed, Lab.at(-2))).hasValue(Lab.EPOCH);
            assertThat(clipper.folderEpoch(feed, Lab.at(-2.001))).isEmpty();
            assertThat(clipper.playerTime(feed, Lab.EPOCH, Duration.ofSeconds(12)))
                    .contains(new PlayerTime(Lab.at(12), false));
            assertThat(clipper.playerTime(feed, Lab.EPOCH, Duration.ofSeconds(40))
                            .orElseThrow()
                            .time())
                    .isCloseTo(Lab.at(72), within(1, ChronoUnit.MILLIS));
            assertThat(clipper.playerTime(feed, Lab.EPOCH, Duration.ofSeconds(97)))
                    .isEmpty();
            assertThat(clipper.playerTime(feed, Lab.EPOCH + 1, Duration.ofSeconds(12)))
                    .isEmpty();
        }
    }
}
