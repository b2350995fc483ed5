package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lone playlists that the ffmpeg program wrote, against its own unbroken decode of them. */
class FormatsTest {
    private static final String NOISE = "-f lavfi -i anoisesrc=d=9:r=48000:a=0.2:c=pink:seed=1 ";
    private static final String HLS = " -f hls -hls_time 2 -hls_list_size 0 ";
    private static final String PACKED = " -f segment -segment_time 2 -segment_list p.m3u8 ";

    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-c:a aac -aac_pns 0" + HLS + "p.m3u8",
                "-c:a aac -aac_pns 0" + HLS + "-hls_flags single_file p.m3u8",
                "-c:a aac -aac_pns 0" + HLS + "-hls_segment_type fmp4 p.m3u8",
                "-c:a aac -aac_pns 0" + HLS + "-hls_segment_type fmp4 -hls_flags single_file p.m3u8",
                "-f lavfi -i color=d=9:s=32x32 -map 1 -map 0 -c:v mpeg4 -g 25 -c:a aac -aac_pns 0" + HLS
                        + "-hls_segment_type fmp4 p.m3u8",
                "-c:a aac -aac_pns 0" + PACKED + "-segment_format adts -segment_format_options write_id3v2=1 s%d.aac",
                "-c:a libmp3lame" + HLS + "p.m3u8",
                "-c:a mp2" + HLS + "p.m3u8"
            })
    void everyContainerGivesTheSamplesOfAnUnbrokenDecode(String encoding) throws Exception {
        Lab.ffmpeg(lab.root(), NOISE + encoding);
        String decoderName = encoding.contains("mp2") ? "-c:a mp2float " : "";
        Lab.ffmpeg(lab.root(), "-i p.m3u8 -vn -c:a copy -f mpegts whole.ts");
        float[] whole = Lab.floats(Lab.ffmpeg(lab.root(), decoderName + "-i whole.ts -f f32le -"));
        try (var bucket = LoopbackBucket.serve(lab.root())) {
            for (Decoder decoder : Decoder.values()) {
                var builder = lab.clipper(decoder)
                        .archive(Archive.playlist(bucket.uri().resolve("p.m3u8"), Lab.ZERO));
                assertThat(Lab.error(Lab.samples(builder, 0.5, 8.5), whole, Lab.frame(0.5)))
                        .as("%s", decoder)
                        .isLessThan(1.0 / 32768);
            }
        }
    }

    /** AC-3 fills empty bands with random dither, so decodes from different starts agree only roughly. */
    @ParameterizedTest
    @CsvSource({
        "ac3,-segment_format ac3 s%d.ac3",
        "eac3,-segment_format mpegts s%d.ts",
        "libmp3lame,-segment_format mp3 s%d.mp3"
    })
    void otherCodecsKeepTheirTime(String codec, String container) throws Exception {
        String tone = "-f lavfi -i sine=f=997:d=9:r=48000 -c:a " + codec;
        Lab.ffmpeg(lab.root(), tone + PACKED + container);
        Lab.ffmpeg(lab.root(), tone + " -f mpegts whole.ts");
        float[] whole = Lab.floats(Lab.ffmpeg(lab.root(), "-i whole.ts -f f32le -"));
        for (Decoder decoder : Decoder.values()) {
            var builder = lab.clipper(decoder)
                    .archive(Archive.playlist(lab.root().resolve("p.m3u8").toUri(), Lab.ZERO));
            assertThat(Lab.error(Lab.samples(builder, 0.5, 8.5), whole, Lab.frame(0.5)))
                    .as("%s", decoder)
                    .isLessThan(0.001);
        }
    }

    @Test
    void aLongSegmentIsDecodedInPiecesWithoutSeams() throws IOException {
        Path folder = lab.write(Lab.minute());
        Path joined = lab.root().resolve("long.ts");
        Files.write(
                joined,
                TsPackets.joined(Lab.files(folder).stream()
                        .filter(file -> file.toString().endsWith(".ts"))
                        .toList()));
        Path playlist = Files.writeString(lab.root().resolve("p.m3u8"), "#EXTM3U\n#EXTINF:56,\nlong.ts\n");
        List<PcmBlock> blocks = Lab.blocks(lab.clipper().archive(Archive.playlist(playlist.toUri(), Lab.ZERO)), 25, 55);
        assertThat(blocks).hasSizeGreaterThan(2);
        assertThat(Lab.error(Lab.samples(blocks), Lab.mono(Lab.minute()), Lab.frame(25)))
                .isLessThan(Lab.SAME);
    }

    @Test
    void tinySegmentsAreEachPlacedByTheirOwnDuration() throws Exception {
        Lab.ffmpeg(lab.root(), NOISE + "-c:a aac -aac_pns 0 -f adts whole.aac");
        Path folder = Files.createDirectories(lab.archive().resolve("rpi_orcasound_lab/hls/" + Lab.EPOCH));
        Lab.ffmpeg(
                folder,
                "-i ../../../../whole.aac -c copy -f segment -segment_times 3,3.08,3.16,3.25,3.33,3.42,6 -segment_list live.m3u8 live%03d.ts");
        assertThat(Files.readString(folder.resolve("live.m3u8"))).contains("#EXTINF:0.085333");
        float[] whole = Lab.floats(Lab.ffmpeg(lab.root(), "-i whole.aac -f f32le -"));
        for (Decoder decoder : Decoder.values()) {
            assertThat(Lab.error(Lab.samples(lab.clipper(decoder), 2, 7), whole, Lab.frame(2)))
                    .isLessThan(1.0 / 32768);
            assertThat(Lab.error(Lab.samples(lab.clipper(decoder), 3.2, 7), whole, Lab.frame(3.2)))
                    .isLessThan(1.0 / 32768);
        }
    }

    @Test
    void aCodecThatIsNotSupportedIsAnErrorThatListsThoseThatAre() throws Exception {
        Lab.ffmpeg(lab.root(), NOISE + "-c:a alac" + HLS + "-hls_segment_type fmp4 p.m3u8");
        var builder = lab.clipper()
                .archive(Archive.playlist(lab.root().resolve("p.m3u8").toUri(), Lab.ZERO));
        assertThatThrownBy(() -> Lab.clip(builder, 1, 5))
                .isInstanceOf(NoAudioException.class)
                .hasMessageContaining("must be AAC, MP3");
    }
}
