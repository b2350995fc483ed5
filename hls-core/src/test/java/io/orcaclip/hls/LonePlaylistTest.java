package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LonePlaylistTest {
    @TempDir
    Path folder;

    private URI write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toUri();
    }

    @Test
    void withoutDatesItNeedsAStartWhichDatesItsFirstEntry() throws IOException {
        URI uri = write(
                "p.m3u8", Tree.undated(7, 4, 4).replace("live008.ts", "#EXT-X-GAP\nlive008.ts") + "#EXTINF:4,\nz.ts\n");
        assertThatThrownBy(() -> Tree.describe(Timeline.of(Archive.playlist(uri)), 0, 1))
                .hasMessageContaining("Archive.playlist(uri, start)");
        assertThat(Tree.describe(Timeline.of(Archive.playlist(uri, Tree.at(1))), 0, 10))
                .containsExactly("NOT_RECORDED 0-1", "live007.ts 1-5 SUMMED", "MARKED 5-9", "z.ts 9-13 SUMMED");
    }

    @Test
    void aLateDateReachesBackwards() throws IOException {
        URI uri = write(
                "p.m3u8", Tree.undated(0, 4) + "#EXT-X-PROGRAM-DATE-TIME:" + Tree.at(10) + "\n#EXTINF:4,\nb.ts\n");
        assertThat(Tree.describe(Timeline.of(Archive.playlist(uri)), 7, 11))
                .containsExactly("live000.ts 6-10 SUMMED", "b.ts 10-14 DATED");
    }

    @Test
    void anUndatedWindowThatSlidesKeepsItsClock() throws IOException {
        Timeline timeline = Timeline.of(Archive.playlist(write("p.m3u8", Tree.undated(5, 4, 3)), Tree.ZERO));
        assertThat(Tree.describe(timeline, 0, 1)).containsExactly("live005.ts 0-4 SUMMED");
        write("p.m3u8", Tree.undated(6, 3, 2));
        assertThat(Tree.describe(timeline, 8, 9)).containsExactly("live007.ts 7-9 SUMMED");
        write("p.m3u8", Tree.undated(20, 3));
        assertThatThrownBy(() -> Tree.describe(timeline, 9, 10)).hasMessageContaining("has moved on");
    }

    @Test
    void ofVariantsTheBestAudioIsTaken() throws IOException {
        write("best.m3u8", Tree.dated(0, 0));
        String video = "#EXT-X-STREAM-INF:BANDWIDTH=900,CODECS=\"avc1,mp4a.40.2\",AUDIO=\"g\"\nvideo.m3u8\n";
        URI audioOnly = write(
                "a.m3u8",
                "#EXTM3U\n" + video + "#EXT-X-STREAM-INF:BANDWIDTH=64,CODECS=\"mp4a.40.2\"\nlow.m3u8\n"
                        + "#EXT-X-STREAM-INF:BANDWIDTH=128,CODECS=\"mp4a.40.2\"\nbest.m3u8\n");
        URI renditions = write(
                "r.m3u8",
                "#EXTM3U\n#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID=\"g\",NAME=\"a\",URI=\"other.m3u8\"\n"
                        + "#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID=\"g\",NAME=\"b\",DEFAULT=YES,URI=\"best.m3u8\"\n" + video);
        for (URI uri : List.of(audioOnly, renditions)) {
            assertThat(Tree.describe(Timeline.of(Archive.playlist(uri)), 0, 1))
                    .containsExactly("live000.ts 0-10 DATED");
        }
    }
}
