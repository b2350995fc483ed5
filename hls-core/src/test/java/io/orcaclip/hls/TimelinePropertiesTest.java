package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class TimelinePropertiesTest {
    /** Against a model that asks every folder, newest first, about every second. */
    @Property(tries = 150, seed = "20260922")
    void everyInstantGoesOnceToTheNewestFolderThatHasIt(
            @ForAll @Size(min = 1, max = 3) Set<@IntRange(max = 150) Integer> starts,
            @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 12) Integer> durations,
            @ForAll @IntRange(min = -20, max = 200) int from,
            @ForAll @IntRange(min = 1, max = 200) int length)
            throws IOException {
        Path root = Files.createTempDirectory("timeline");
        try {
            var tree = new Tree(root);
            Map<Integer, String> expected = new HashMap<>();
            for (int start : new TreeSet<>(starts)) {
                List<Integer> own = durations.subList(start % durations.size(), durations.size());
                tree.folder(start, 0, Tree.undated(0, own.toArray()));
                int second = start;
                for (int number = 0; number < own.size(); number++) {
                    String segment = (Tree.EPOCH + start) + "/" + Tree.name(number) + " from " + Tree.at(second);
                    for (int i = 0; i < own.get(number); i++) {
                        expected.put(second++, segment);
                    }
                }
            }
            List<Span> spans = Tree.spans(tree.timeline(), Tree.window(from, from + length));
            for (int second = from; second < from + length; second++) {
                Window probe = Tree.window(second, second + 1);
                assertThat(spans.stream()
                                .filter(span -> span.window().overlap(probe).isPresent())
                                .map(TimelinePropertiesTest::name))
                        .containsExactly(expected.getOrDefault(second, "gap"));
            }
            assertThat(spans)
                    .isSortedAccordingTo(
                            Comparator.comparing(span -> span.window().start()));
        } finally {
            try (Stream<Path> files = Files.walk(root)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    @Property(tries = 20, seed = "8640")
    void aDayOfDurationsAddsUpWithoutRounding(@ForAll long seed) {
        var random = new Random(seed);
        Object[] durations = Stream.generate(() -> BigDecimal.valueOf(9_984_000 + random.nextInt(22_000), 6))
                .limit(8640)
                .toArray();
        var playlist = (MediaPlaylist) Playlist.parse(Tree.undated(0, durations), URI.create("file:///a/live.m3u8"));
        List<Entry> entries = playlist.segments().stream()
                .map(media -> new Entry("", media.sequence(), media, playlist.uri(), true))
                .toList();
        BigDecimal sum = Arrays.stream(durations).map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(new Placement(entries, Tree.ZERO).track().windows(segment -> true))
                .containsExactly(new Window(
                        Tree.ZERO, Tree.ZERO.plusNanos(sum.movePointRight(9).longValueExact())));
    }

    private static String name(Span span) {
        return span instanceof Segment segment
                ? segment.media().uri().toString().replaceAll(".*/hls/", "") + " from " + segment.start()
                : "gap";
    }
}
