package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Timing;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExactnessTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    @ParameterizedTest
    @CsvSource({
        "LEGACY,EMBEDDED",
        "DATED,EMBEDDED",
        "ROLLING,EMBEDDED",
        "LEGACY,PROCESS",
        "DATED,PROCESS",
        "ROLLING,PROCESS"
    })
    void aClipIsTheTruthToTheSample(Form form, Decoder decoder) throws IOException {
        Recording recording = Recording.of(Signal.noiseAndSweep(1), 8, 2).repeated(17);
        lab.write(recording, 0, form);
        Clip clip = Lab.clip(lab.clipper(decoder), 12.345, 131.5);
        float[] samples = Lab.samples(clip);
        assertThat(samples).hasSize(5_719_440);
        assertThat(Lab.error(samples, Lab.mono(recording), 592_560) * 32768).isLessThan(0.51);
        assertThat(clip.metadata().segments()).hasSize(13).allSatisfy(segment -> {
            int number = Integer.parseInt(segment.uri().toString().replaceAll(".*live|\\.ts", ""));
            assertThat(segment.frameOffset()).isEqualTo(recording.segmentStartFrame(number) - 592_560);
            assertThat(segment.timing()).isEqualTo(form == Form.LEGACY ? Timing.SUMMED : Timing.DATED);
        });
    }

    @ParameterizedTest
    @CsvSource({"0,0.00002", "9.999,10.011", "10.005333,20.010666", "40,56", "39.99999,40.00002"})
    void windowsAtTheEdgesOfSegmentsAreExact(double from, double to) {
        lab.write(Lab.minute());
        float[] samples = Lab.samples(lab.clipper(), from, to);
        assertThat(samples).hasSize(Lab.frame(to - from));
        assertThat(Lab.error(samples, Lab.mono(Lab.minute()), Lab.frame(from))).isLessThan(Lab.SAME);
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void channelsAreChosenAlsoWhenARestartTurnsStereoIntoMono(Decoder decoder) {
        Recording stereo = Recording.of(Signal.noiseAndSweep(1), 8, 2);
        Recording mono = Recording.of(Signal.noiseAndSweep(2), 8, 1);
        lab.write(stereo);
        lab.write(mono, 8, Form.LEGACY);
        float[] left = Lab.samples(lab.clipper(decoder).channel(Channel.LEFT), 7, 9);
        float[] right = Lab.samples(lab.clipper(decoder).channel(Channel.RIGHT), 7, 9);
        float[] both = Lab.samples(lab.clipper(decoder).channel(Channel.BOTH), 7, 9);
        assertThat(Lab.error(Arrays.copyOf(left, Lab.RATE), stereo.truth()[0], 7 * Lab.RATE))
                .isLessThan(Lab.SAME);
        assertThat(Lab.error(Arrays.copyOf(right, Lab.RATE), stereo.truth()[1], 7 * Lab.RATE))
                .isLessThan(Lab.SAME);
        assertThat(Lab.error(Arrays.copyOfRange(right, Lab.RATE, 2 * Lab.RATE), mono.truth()[0], 0))
                .isLessThan(Lab.SAME);
        assertThat(IntStream.range(0, left.length).allMatch(i -> both[2 * i] == left[i] && both[2 * i + 1] == right[i]))
                .isTrue();
    }

    @Test
    void withNoiseSubstitutionASampleDependsOnNeitherWindowNorThreads() {
        lab.write(Recording.of(Signal.noiseAndSweep(3), 8, 2, Lab.RATE, true).repeated(5));
        float[] wide = Lab.samples(lab.clipper().threads(1), 3, 39);
        assertThat(Lab.error(Lab.samples(lab.clipper().threads(7), 21.5, 33), wide, Lab.frame(18.5)))
                .isZero();
    }

    @Test
    void aDriftingClockNeitherDropsNorAddsSamplesAndBlocksKeepTheirDates() throws IOException {
        Path playlist = lab.write(Lab.minute()).resolve("live.m3u8");
        Files.writeString(playlist, Files.readString(playlist).replace("10.005333", "10.005622"));
        List<PcmBlock> blocks = Lab.blocks(lab.clipper(), 0, 45);
        assertThat(Lab.error(Lab.samples(blocks), Lab.mono(Lab.minute()), 0)).isLessThan(Lab.SAME);
        assertThat(blocks.get(3).start()).isEqualTo(Lab.at(30.016866));
        assertThat(blocks.get(3).frameOffset()).isEqualTo(3 * 469 * 1024);
    }

    @Test
    void aWavIsThePcmStreamWrittenDown() throws IOException {
        lab.write(Lab.minute());
        var builder =
                lab.clipper().format(SampleFormat.F32).channel(Channel.BOTH).sampleRate(22_050);
        Path wav = Lab.clip(builder, 8, 23).path();
        byte[] bytes = Files.readAllBytes(wav);
        assertThat(Lab.floats(
                        Arrays.copyOfRange(bytes, (int) WavHeader.read(wav).dataOffset(), bytes.length)))
                .isEqualTo(Lab.samples(builder, 8, 23));
    }

    @Test
    void faultsOnTheWayChangeNoByte() throws IOException {
        lab.write(Recording.of(Signal.noiseAndSweep(1), 8, 2).repeated(40));
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            var builder = lab.clipper().archive(Archive.at(bucket.uri())).force(true);
            ClipMetadata calm = Lab.clip(builder, 10, 310).metadata();
            int requests = bucket.requests().size();
            bucket.flaky(0.2, 1);
            assertThat(Lab.clip(builder, 10, 310).metadata()).isEqualTo(calm);
            assertThat(bucket.requests().size()).isGreaterThan(2 * requests);
            assertThat(calm.frames()).isEqualTo(14_400_000);
        }
    }

    @Test
    void overlappingClipsOfRealSegmentsHoldIdenticalSamples() throws IOException {
        Path folder = Files.createDirectories(lab.archive().resolve("rpi_orcasound_lab/hls/" + Lab.EPOCH));
        for (Path file : Lab.files(Needs.shared("data/segments/stream-start"))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        float[] wide = Lab.samples(lab.clipper(), 0, 30);
        Clip late = Lab.clip(lab.clipper(), 15, 29);
        // This node's clock drifts, so the late clip is placed by its own segment, which has 469 frames before it.
        int offset = 469 * 1024 - (int) late.metadata().segments().get(0).frameOffset();
        assertThat(offset).isEqualTo(15 * Lab.RATE - 14);
        assertThat(Lab.error(Lab.samples(lab.clipper().threads(5), 15, 29), wide, offset))
                .isZero();
    }

    @Test
    void aSampleSegmentDecodesAsFfmpegDecodesIt() throws Exception {
        assertDecodedAsByFfmpeg(
                Needs.root().resolve("examples/sample-archive/rpi_orcasound_lab/hls/1757671168/live003.ts"), 1);
    }

    @ParameterizedTest
    @CsvSource({"live385.ts,1", "live7648.ts,1", "live3368.ts,2", "live2008.ts,2"})
    void realSegmentsDecodeAsFfmpegDecodesThem(String name, int channels) throws Exception {
        assertDecodedAsByFfmpeg(Needs.shared("data/segments/single/" + name), channels);
    }

    private void assertDecodedAsByFfmpeg(Path segment, int channels) throws Exception {
        float[] expected = Lab.floats(Lab.ffmpeg(segment.getParent(), "-i " + segment.getFileName() + " -f f32le -"));
        Path playlist =
                Files.writeString(lab.root().resolve("p.m3u8"), "#EXTM3U\n#EXTINF:10,\n" + segment.toUri() + "\n");
        for (Decoder decoder : Decoder.values()) {
            var builder = lab.clipper(decoder)
                    .archive(Archive.playlist(playlist.toUri(), Lab.ZERO))
                    .channel(channels == 1 ? Channel.MIX : Channel.BOTH);
            assertThat(Lab.error(Lab.samples(builder, 0, 9.98), expected, 0))
                    .as("%s", decoder)
                    .isLessThan(1.0 / 32768);
        }
    }
}
