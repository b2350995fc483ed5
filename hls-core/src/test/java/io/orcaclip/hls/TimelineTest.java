package io.orcaclip.hls;

import static io.orcaclip.hls.Tree.LAB;
import static io.orcaclip.hls.Tree.dated;
import static io.orcaclip.hls.Tree.undated;
import static io.orcaclip.hls.Tree.window;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
    private Tree tree;

    @BeforeEach
    void makeTree(@TempDir Path root) {
        tree = new Tree(root);
    }

    @Test
    void eachSegmentIsPlacedByItsOwnDurationNotByTheTarget() throws IOException {
        tree.folder(0, 4, undated(0, "10.005422", "13.085", "9.984", "10"));
        assertThat(tree.resolve(10.005422, 33.074423))
                .containsExactly(
                        "live001.ts 10.005422-23.090422 SUMMED",
                        "live002.ts 23.090422-33.074422 SUMMED",
                        "live003.ts 33.074422-43.074422 SUMMED");
        assertThat(tree.resolve(0, 10.005422)).containsExactly("live000.ts 0-10.005422 SUMMED");
    }

    @Test
    void theClockOffsetMovesSumsButNeverDates() throws IOException {
        tree.folder(0, 1, undated(0, 10));
        tree.folder(100, 1, dated(99.7, 0));
        var player = Timeline.of(Archive.at(tree.root()), Duration.ZERO, Limits.defaults());
        assertThat(Tree.describe(player, 0, 100))
                .containsExactly("live000.ts -2-8 SUMMED", "NOT_RECORDED 8-99.7", "live000.ts 99.7-109.7 DATED");
    }

    @Test
    void aSumSuppliesOnlyTheDigitsThatADateLost() throws IOException {
        tree.folder(0, 3, dated(0, 0, 1, 2).replace("#EXTINF:10,", "#EXTINF:10.0004,"));
        assertThat(tree.resolve(0, 25))
                .containsExactly(
                        "live000.ts 0-10.0004 DATED",
                        "live001.ts 10.0004-20.0008 DATED",
                        "live002.ts 20-30.0004 DATED");
    }

    @Test
    void theShortSegmentsAfterLostCaptureEndWhereTheNumbersHaveCaughtUp() throws IOException {
        tree.folder(0, 6, undated(0, 10, 5, "0.1", "0.1", "4.8", 10));

        assertThat(tree.timeline().coverage(LAB, window(0, 100)).intervals())
                .containsExactly(window(0, 15), window(45, 60));
        assertThat(tree.resolve(12, 45.05))
                .containsExactly("live001.ts 10-15 SUMMED", "NOT_RECORDED 15-45", "live002.ts 45-45.1 ESTIMATED");
    }

    @ParameterizedTest
    @CsvSource({"-2, false", "-25200, false", "-25200, true", "-1, true"})
    void inventedDatesAndDurationsAreIgnored(int firstDate, boolean realDatesAtTheEnd) throws IOException {
        var text = new StringBuilder("#EXTM3U\n");
        for (int number = 0; number < 999; number++) {
            text.append("#EXT-X-PROGRAM-DATE-TIME:" + Tree.at(firstDate + (int) (9.9968 * number))
                    + "\n#EXTINF:9.9968,\n" + Tree.name(number) + "\n");
        }
        if (realDatesAtTheEnd) {
            text.append(entries(dated(0.25, 999)).replace("Z", "+0000"));
        }
        tree.folder(0, 1000, text.toString());
        double start = realDatesAtTheEnd ? 0.25 : 0;

        assertThat(tree.timeline().coverage(LAB, window(-30_000, 30_000)).intervals())
                .containsExactly(window(start, start + 10_000));
    }

    @Test
    void entriesOutOfOrderOrRepeatedArePutRightByTheirNumbers() throws IOException {
        tree.folder(0, 3, undated(0, 10) + entries(undated(2, 10)) + entries(undated(1, 10, 10)));

        assertThat(tree.resolve(5, 35))
                .containsExactly(
                        "live000.ts 0-10 SUMMED",
                        "live001.ts 10-20 SUMMED",
                        "live002.ts 20-30 SUMMED",
                        "NOT_RECORDED 30-35");
    }

    @Test
    void segmentsFromTwoTimelinesAreEqual() throws IOException {
        tree.folder(0, 2, undated(0, 10, 10));
        List<Span> spans = Tree.spans(tree.timeline(), window(0, 20));

        assertThat(Set.copyOf(Tree.spans(tree.timeline(), window(0, 20))))
                .isEqualTo(Set.copyOf(spans))
                .hasSize(2);
    }

    @Test
    void aRollingPlaylistIsCompletedFromTheLongOne() throws IOException {
        Path folder = tree.folder(0, 4, dated(0.2, 2, 3));
        Files.writeString(folder.resolve("archive.m3u8"), dated(0.2, 0, 1, 2));
        Files.writeString(folder.resolve("catchup.m3u8"), undated(0, 99));
        assertThat(tree.resolve(15, 35))
                .containsExactly(
                        "live001.ts 10.2-20.2 DATED", "live002.ts 20.2-30.2 DATED", "live003.ts 30.2-40.2 DATED");
    }

    @Test
    void segmentsBeforeAShortWindowAreCountedBackFromItsDates() throws IOException {
        tree.folder(0, 4, dated(-0.3, 2, 3));
        assertThat(tree.resolve(5, 25))
                .containsExactly(
                        "live000.ts -0.3-9.7 ESTIMATED", "live001.ts 9.7-19.7 ESTIMATED", "live002.ts 19.7-29.7 DATED");
    }

    @Test
    void anUndatedTailDoesNotStartAtTheEpoch() throws IOException {
        tree.folder(0, 4, undated(2, "10.005", "10"));
        assertThat(tree.resolve(15, 35))
                .containsExactly(
                        "live001.ts 10-20 ESTIMATED",
                        "live002.ts 20-30.005 ESTIMATED",
                        "live003.ts 30.005-40.005 ESTIMATED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "", "#EXTM3U\n", "<html>\nno\n"})
    void withoutAUsablePlaylistFilesArePlacedByNumber(String playlist) throws IOException {
        Path folder = tree.folder(0, 2, playlist.equals("absent") ? null : playlist);
        Files.writeString(folder.resolve("live1000.ts"), "audio");
        assertThat(tree.resolve(15, 10_005))
                .containsExactly(
                        "live001.ts 10-20 ESTIMATED", "SEGMENT_MISSING 20-10000", "live1000.ts 10000-10010 ESTIMATED");
    }

    @Test
    void aPlaylistCutOffAnywhereKeepsItsGoodPartAndTheRestIsListed() throws IOException {
        String whole = undated(0, "10.005", "10.005", "10.005");
        for (int length = whole.indexOf("live000.ts") + 10; length < whole.indexOf("live001.ts") + 10; length++) {
            tree.folder(0, 3, whole.substring(0, length));
            assertThat(tree.resolve(5, 25))
                    .as("cut at %d", length)
                    .containsExactly(
                            "live000.ts 0-10.005 SUMMED", "live001.ts 10-20 ESTIMATED", "live002.ts 20-30 ESTIMATED");
        }
    }

    @Test
    void aRepairedPlaylistThatSkipsNumbersLeavesAGap() throws IOException {
        Path folder = tree.folder(0, 4, dated(0, 0, 3) + "#EXT-X-ENDLIST\n");
        Files.delete(folder.resolve("live001.ts"));
        Files.delete(folder.resolve("live002.ts"));
        assertThat(tree.resolve(5, 35))
                .containsExactly("live000.ts 0-10 DATED", "SEGMENT_MISSING 10-30", "live003.ts 30-40 DATED");
    }

    @Test
    void anUndatedPlaylistThatSkipsNumbersDoesNotShiftTheRest() throws IOException {
        tree.folder(0, 1, undated(0, 10) + "#EXTINF:10,\nlive002.ts\n");
        assertThat(tree.resolve(5, 25))
                .containsExactly("live000.ts 0-10 SUMMED", "SEGMENT_MISSING 10-20", "live002.ts 20-30 ESTIMATED");
    }

    @Test
    void aRestartIsAGapAndEmptyOrAbsurdFoldersAreSkipped() throws IOException {
        tree.folder(0, 1, undated(0, 10));
        tree.folder(15, 0, null);
        tree.folder(30, 1, undated(0, 10));
        for (String name : List.of("tmp", "0", "17576709000", "9999999999", "1757670910.bak")) {
            Path junk = Files.createDirectories(tree.root().resolve("rpi_orcasound_lab/hls/" + name));
            Files.writeString(junk.resolve("live.m3u8"), dated(10, 0));
        }
        Files.writeString(tree.root().resolve("rpi_orcasound_lab/latest.txt"), "1757679999\n");
        assertThat(tree.resolve(-5, 45))
                .containsExactly(
                        "NOT_RECORDED -5-0",
                        "live000.ts 0-10 SUMMED",
                        "NOT_RECORDED 10-30",
                        "live000.ts 30-40 SUMMED",
                        "NOT_RECORDED 40-45");
    }

    @Test
    void theNewerOfOverlappingFoldersWinsWhileItLasts() throws IOException {
        tree.folder(0, 4, undated(0, 10, 10, 10, 10));
        tree.folder(14, 1, undated(0, 10));
        assertThat(tree.resolve(5, 35))
                .containsExactly(
                        "live000.ts 0-10 SUMMED",
                        "live001.ts 10-14 SUMMED",
                        "live000.ts 14-24 SUMMED",
                        "live002.ts 24-30 SUMMED",
                        "live003.ts 30-40 SUMMED");
    }

    @Test
    void aFolderIsFoundHoweverLongItHasRun() throws IOException {
        tree.folder(0, 2, undated(0, 5_000_000, 10));
        assertThat(tree.resolve(5_000_001, 5_000_002)).containsExactly("live001.ts 5000000-5000010 SUMMED");
    }

    @Test
    void datesThatJumpMakeAGapOrCutTheEarlierSegment() throws IOException {
        tree.folder(0, 3, dated(0, 0) + entries(dated(3, 1)) + entries(dated(1, 2)));
        assertThat(tree.resolve(5, 25))
                .containsExactly(
                        "live000.ts 0-10 DATED",
                        "NOT_RECORDED 10-13",
                        "live001.ts 13-21 DATED",
                        "live002.ts 21-31 DATED");
    }

    @Test
    void aCachedFolderThatGrowsNeverLooksFinished() throws IOException {
        tree.folder(0, 1, undated(0, 10));
        Timeline timeline = tree.timeline();
        assertThat(Tree.describe(timeline, 5, 45)).endsWith("NOT_RECORDED 10-45");
        tree.folder(0, 2, undated(0, 10, 10));
        tree.folder(40, 1, undated(0, 10));
        assertThat(Tree.describe(timeline, 15, 45))
                .containsExactly("live001.ts 10-20 SUMMED", "NOT_RECORDED 20-40", "live000.ts 40-50 SUMMED");
    }

    @Test
    void theNearestAudioIsFoundOnBothSidesPastEmptyFolders() throws IOException {
        tree.folder(0, 2, undated(0, 10, 10, 10));
        tree.folder(500, 0, null);
        tree.folder(9_000_000, 1, undated(0, 10));
        assertThat(tree.timeline().nearestAudio(LAB, window(4_000_000, 4_000_010)))
                .containsExactly(window(0, 20), window(9_000_000, 9_000_010));
        assertThat(tree.timeline().nearestAudio(LAB, window(-9e8, -8e8))).containsExactly(window(0, 20));
        assertThat(tree.timeline().nearestAudio(LAB, window(9e9, 9e9 + 1)))
                .containsExactly(window(9_000_000, 9_000_010));
    }

    @Test
    void coverageLeavesOutAbsentAndEmptySegmentsAndCountsUnlistedOnes() throws IOException {
        Path folder = tree.folder(0, 6, undated(0, 10, 10, 10, 10, 10));
        Files.delete(folder.resolve("live001.ts"));
        Files.writeString(folder.resolve("live003.ts"), "");
        tree.folder(55, 1, undated(0, 10));
        Coverage coverage = tree.timeline().coverage(LAB, window(5, 105));
        assertThat(coverage.intervals()).containsExactly(window(5, 10), window(20, 30), window(40, 65));
        assertThat(coverage.fraction()).isEqualTo(0.4);
        assertThat(coverage.within(window(25, 45)).covered()).isEqualTo(Duration.ofSeconds(10));
    }

    @Test
    void anUnknownFeedNamesThoseThatTheArchiveHas() throws IOException {
        tree.folder(0, 1, null);
        var error = catchThrowableOfType(
                HlsException.class, () -> tree.timeline().resolve(Feed.named("orcasound_lba"), window(0, 1)));
        assertThat(error.kind()).isEqualTo(HlsException.Kind.UNKNOWN_FEED);
        assertThat(error).hasMessageContaining("orcasound_lba").hasMessageContaining("Its feeds are: orcasound_lab.");
    }

    @Test
    void aFolderThatDoesNotExistIsAnErrorNotAGap() {
        assertThatThrownBy(() -> new Tree(tree.root().resolve("typo")).resolve(0, 1))
                .hasMessageContaining("typo is not a folder");
    }

    private static String entries(String playlist) {
        return playlist.substring(playlist.indexOf("#EXTINF"));
    }
}
