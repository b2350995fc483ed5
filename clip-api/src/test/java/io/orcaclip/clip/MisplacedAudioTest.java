package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sound files whose audio may not be where the playlist puts it. Only their containers show it. */
@Timeout(180)
class MisplacedAudioTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    private List<String> warnings() throws IOException {
        return OtherJvm.warnings(lab.archive().toUri(), lab, 50);
    }

    @Test
    void aFileUnderAnothersNameIsReportedOnce() throws IOException {
        Path folder = lab.write(Lab.minute());
        Files.copy(folder.resolve("live001.ts"), folder.resolve("live002.ts"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(warnings()).singleElement().asString().contains("live002.ts are 10005 ms earlier");
    }

    @Test
    void aDurationThatIsTooLongIsReported() throws IOException {
        Path playlist = lab.write(Lab.minute()).resolve("live.m3u8");
        Files.writeString(playlist, Files.readString(playlist).replaceFirst("#EXTINF:10\\.", "#EXTINF:13."));
        assertThat(warnings()).singleElement().asString().contains("live001.ts are 3000 ms earlier");
    }

    @Test
    void lostAudioIsNoReasonToDoubtWhatFollows() throws IOException {
        Path folder = lab.write(Lab.minute());
        Lab.truncate(folder.resolve("live001.ts"), 188 * 300);
        Files.delete(folder.resolve("live003.ts"));
        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"mpegts, 0:v, 1", "fmp4, 0:v, 1", "fmp4, 0:s?, 0"})
    void audioBesideVideoIsReportedOnce(String container, String otherTrack, int expected) throws Exception {
        Lab.ffmpeg(
                lab.write(Lab.minute()),
                "-y -f lavfi -i color=s=16x16:r=5:d=60 -f lavfi -i sine=r=48000:d=60 -map " + otherTrack
                        + " -map 1:a -c:v mpeg4 -g 5 -c:a aac -f hls -hls_time 10 -hls_list_size 0 -hls_segment_type "
                        + container + " -hls_segment_filename live%03d.ts live.m3u8");
        assertThat(warnings()).hasSize(expected).allMatch(warning -> warning.contains("has video too"));
    }

    @Test
    void timestampsMayWrap() throws Exception {
        Path folder = lab.write(Lab.minute());
        Files.write(
                lab.root().resolve("all.ts"),
                TsPackets.joined(Lab.files(folder).stream()
                        .filter(file -> file.toString().endsWith(".ts"))
                        .toList()));
        // 2^33 ticks are 95,443.7 s.
        Lab.ffmpeg(
                folder,
                "-y -i ../../../../all.ts -c copy -output_ts_offset 95420 -f hls -hls_time 10"
                        + " -hls_list_size 0 -hls_segment_filename live%03d.ts live.m3u8");
        assertThat(warnings()).isEmpty();
    }
}
