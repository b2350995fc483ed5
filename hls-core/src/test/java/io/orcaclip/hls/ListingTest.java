package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingTest {
    @TempDir
    Path root;

    @Test
    void aWindowAmongThirteenThousandFoldersTakesTwoRequestsAndThenNone() throws IOException {
        var tree = new Tree(root);
        for (int hour = -9_000; hour < 4_000; hour++) {
            tree.folder(hour * 3600L, 0, hour == 0 ? Tree.undated(0, 100, 10, 10) : null);
        }
        try (var bucket = LoopbackBucket.serve(root)) {
            Timeline timeline = Timeline.of(Archive.at(bucket.uri()));
            assertThat(Tree.describe(timeline, 105, 115))
                    .containsExactly("live001.ts 100-110 SUMMED", "live002.ts 110-120 SUMMED");
            assertThat(Tree.describe(timeline, 1, 2)).containsExactly("live000.ts 0-100 SUMMED");
            assertThat(bucket.requests()).hasSize(2);
        }
    }

    @Test
    void pagesAndAPrefixInTheAddressChangeNothing() throws IOException {
        var tree = new Tree(root.resolve("my mirror/2025"));
        for (int i = 0; i < 9; i++) {
            tree.folder(100L * i, 5, null);
        }
        try (var bucket = LoopbackBucket.serve(root).pageSize(2)) {
            Timeline timeline = Timeline.of(Archive.at(bucket.uri().resolve("my%20mirror/2025")));
            assertThat(Tree.describe(timeline, 0, 900)).hasSize(54).isEqualTo(tree.resolve(0, 900));
            assertThat(timeline.coverage(Tree.LAB, Tree.window(0, 900)).fraction())
                    .isEqualTo(0.5);
        }
    }

    @Test
    void aBucketIsTheSameOnDiskAndOverHttp() throws IOException {
        Files.writeString(Files.createDirectories(root.resolve("psd/day=01")).resolve("a b+c.parquet"), "rows");
        try (var server = LoopbackBucket.serve(root)) {
            for (URI uri : List.of(root.toUri(), server.uri())) {
                Bucket bucket = Bucket.at(uri, Limits.defaults());
                assertThat(bucket.folders("psd")).containsExactly("day=01");
                assertThat(bucket.files("psd/day=01/")).containsExactly("a b+c.parquet");
                assertThat(bucket.files("absent")).isEmpty();
                assertThat(bucket.read("psd/day=01/a b+c.parquet", 4).orElseThrow())
                        .asString()
                        .isEqualTo("rows");
                assertThatThrownBy(() -> bucket.read("psd/../../x", 4)).isInstanceOf(IllegalArgumentException.class);
            }
        }
    }
}
