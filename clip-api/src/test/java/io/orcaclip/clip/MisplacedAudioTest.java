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

/** Sound files in the wrong place. Only their timestamps show it. */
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
