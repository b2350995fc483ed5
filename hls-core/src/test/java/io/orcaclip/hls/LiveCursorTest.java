package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveCursorTest {
    private Tree tree;

    @BeforeEach
    void makeTree(@TempDir Path root) {
        tree = new Tree(root);
    }

    private static List<String> drain(LiveCursor cursor) {
        return Stream.generate(cursor::poll)
                .takeWhile(Optional::isPresent)
                .map(span -> Tree.describe(span.orElseThrow()))
                .toList();
    }

    @Test
    void itStopsAtTheNewestListedSegmentAndNeverRepeats() throws IOException {
        tree.folder(0, 3, Tree.dated(0, 0, 1));
        LiveCursor cursor = tree.timeline().follow(Tree.LAB, Tree.at(15), Duration.ofHours(1));
        assertThat(drain(cursor)).containsExactly("live001.ts 10-20 DATED");
        assertThat(drain(cursor)).isEmpty();
        tree.folder(0, 4, Tree.dated(0, 2, 3));
        assertThat(drain(cursor)).containsExactly("live002.ts 20-30 DATED", "live003.ts 30-40 DATED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9.98", "10.02"})
    void aPlaylistThatIsRewrittenCausesNeitherARepeatNorAGap(String duration) throws IOException {
        tree.folder(0, 1, Tree.undated(0, 10));
        LiveCursor cursor = tree.timeline().follow(Tree.LAB, Tree.ZERO, Duration.ofHours(1));
        assertThat(drain(cursor)).hasSize(1);
        tree.folder(0, 2, Tree.undated(0, duration, 10));
        assertThat(drain(cursor)).singleElement().asString().startsWith("live001.ts " + duration + "-");
    }

    @Test
    void oldAudioIsNeverPlayedAsLive() throws IOException {
        tree.folder(0, 2, Tree.undated(0, 10, 10));
        assertThat(drain(tree.timeline().follow(Tree.LAB, Instant.now(), Duration.ofSeconds(1))))
                .isEmpty();
    }

    @Test
    void aRestartIsHeldBackWhileTheOldFolderMayStillGrow() throws IOException {
        tree.folder(0, 1, Tree.undated(0, 10));
        tree.folder(40, 1, Tree.undated(0, 10));
        LiveCursor cursor = tree.timeline().follow(Tree.LAB, Tree.ZERO, Duration.ofHours(1));
        assertThat(drain(cursor)).containsExactly("live000.ts 0-10 SUMMED");
        assertThat(cursor.isHoldingBack()).isTrue();
        tree.folder(0, 2, Tree.undated(0, 10, 10));
        tree.folder(40, 2, Tree.undated(0, 10, 4000));
        assertThat(drain(cursor))
                .containsExactly(
                        "live001.ts 10-20 SUMMED",
                        "NOT_RECORDED 20-40",
                        "live000.ts 40-50 SUMMED",
                        "live001.ts 50-4050 SUMMED");
    }
}
