package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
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
    /** Against a model that asks every folder, newest first, about every second. No segment is a node's 10 s. */
    @Property(tries = 150, seed = "20260922")
    void everyInstantGoesOnceToTheNewestFolderThatHasIt(
            @ForAll @Size(min = 1, max = 3) Set<@IntRange(max = 150) Integer> starts,
            @ForAll @Size(min = 1, max = 9) List<@IntRange(min = 1, max = 9) Integer> durations,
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
    void aDayOfDurationsAddsUpWithoutRounding(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        Object[] durations = Stream.generate(() -> BigDecimal.valueOf(9_984_000 + random.nextInt(22_000), 6))
                .limit(8640)
                .toArray();
        BigDecimal sum = Arrays.stream(durations).map(BigDecimal.class::cast).reduce(BigDecimal.ZERO, BigDecimal::add);
        Path playlist = Files.writeString(Files.createTempFile("day", ".m3u8"), Tree.undated(0, durations));
        try {
            assertThat(Timeline.of(Archive.playlist(playlist.toUri(), Tree.ZERO))
                            .coverage(Tree.LAB, Tree.window(0, 90_000))
                            .intervals())
                    .containsExactly(new Window(
                            Tree.ZERO, Tree.ZERO.plusNanos(sum.movePointRight(9).longValueExact())));
        } finally {
            Files.delete(playlist);
        }
    }

    private static String name(Span span) {
        return span instanceof Segment segment
                ? segment.media().uri().toString().replaceAll(".*/hls/", "") + " from " + segment.start()
                : "gap";
    }
}
