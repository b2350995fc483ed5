package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GapsTest {
    private static final int COLD = 1024;

    private final Recording recording = Lab.minute();
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    private List<Gap> gapsInRightAudio(Decoder decoder, double from, double to) {
        List<PcmBlock> blocks = Lab.blocks(lab.clipper(decoder).onGap(GapPolicy.SILENCE), from, to);
        float[] samples = Lab.samples(blocks);
        assertThat(samples).hasSize(Lab.frame(to - from));
        assertThat(Lab.error(samples, Lab.silenced(Lab.mono(recording), Lab.gaps(blocks)), Lab.frame(from)))
                .isLessThan(Lab.SAME);
        return Lab.gaps(blocks);
    }

    @ParameterizedTest
    @CsvSource({
        "SEGMENT_MISSING,LEGACY,EMBEDDED",
        "SEGMENT_MISSING,DATED,PROCESS",
        "SEGMENT_EMPTY,DATED,EMBEDDED",
        "SEGMENT_UNDECODABLE,ROLLING,EMBEDDED"
    })
    void lostSegmentsAreOneGapAndLaterAudioKeepsItsTime(Gap.Reason reason, Form form, Decoder decoder)
            throws IOException {
        Path folder = lab.write(recording, 0, form);
        for (String name : List.of("live001.ts", "live002.ts")) {
            Files.writeString(
                    folder.resolve(name), reason == Gap.Reason.SEGMENT_EMPTY ? "" : "<Error>oops</Error>".repeat(99));
            if (reason == Gap.Reason.SEGMENT_MISSING) {
                Files.delete(folder.resolve(name));
            }
        }
        assertThat(gapsInRightAudio(decoder, 5, 45)).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).isEqualTo(reason);
            assertThat(Lab.frame(gap.start())).isEqualTo(recording.segmentStartFrame(1));
            assertThat(Lab.frame(gap.end())).isEqualTo(recording.segmentStartFrame(3) + COLD);
        });
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void aSegmentCutInHalfKeepsItsGoodPart(Decoder decoder) throws IOException {
        Path segment = lab.write(recording).resolve("live002.ts");
        Lab.truncate(segment, Files.size(segment) / 2);
        assertThat(gapsInRightAudio(decoder, 15, 35)).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).isEqualTo(Gap.Reason.SEGMENT_SHORT);
            assertThat(gap.start()).isBetween(Lab.at(24.7), Lab.at(25.3));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16, 160})
    void packetsLostInsideASegmentDoNotShiftWhatFollows(int packets) throws IOException {
        Path segment = lab.write(recording).resolve("live002.ts");
        byte[] bytes = Files.readAllBytes(segment);
        Lab.truncate(segment, 188 * 300);
        Files.write(segment, Arrays.copyOfRange(bytes, 188 * (300 + packets), bytes.length), StandardOpenOption.APPEND);
        assertThat(gapsInRightAudio(Decoder.EMBEDDED, 15, 35)).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void aFrameThatTheDecoderRejectsEndsItsSegment(Decoder decoder) throws IOException {
        Path segment = lab.write(recording).resolve("live002.ts");
        Lab.spoilAFrame(segment);
        assertThat(gapsInRightAudio(decoder, 15, 45)).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).isEqualTo(Gap.Reason.SEGMENT_UNDECODABLE);
            assertThat(gap.start()).isBetween(Lab.at(24), Lab.at(25.5));
            assertThat(Lab.frame(gap.end())).isEqualTo(recording.segmentStartFrame(3));
        });
    }

    @Test
    void anEntryDroppedFromALonePlaylistDoesNotPrimeTheNextWithTheWrongAudio() throws IOException {
        Path playlist = lab.write(recording, 0, Form.DATED).resolve("live.m3u8");
        Files.writeString(playlist, Files.readString(playlist).replaceFirst("#EXTINF.*\\n.*\\nlive002.ts\\n", ""));
        var builder = lab.clipper().archive(Archive.playlist(playlist.toUri())).onGap(GapPolicy.SILENCE);
        List<Gap> gaps = Lab.gaps(Lab.blocks(builder, 15, 35));
        assertThat(gaps)
                .singleElement()
                .satisfies(gap -> assertThat((long) Lab.frame(gap.end()))
                        .isCloseTo(recording.segmentStartFrame(3) + COLD, within(24L)));
    }

    @Test
    void byDefaultAGapNamesItselfAndLeavesNothingBehind() throws IOException {
        Files.delete(lab.write(recording).resolve("live004.ts"));
        var error = catchThrowableOfType(GapException.class, () -> Lab.clip(lab.clipper(), 5, 55));
        assertThat(error)
                .hasMessageContainingAll(
                        "orcasound_lab",
                        "09:55:39.99",
                        "to 2025-09-12T09:55:50.02",
                        "a segment is missing",
                        "live004.ts",
                        "Clipper.Builder.onGap(GapPolicy.SILENCE)");
        assertThat(error.window()).contains(Lab.request(5, 55).window());
        assertThat(error.uri().orElseThrow().toString()).endsWith("live004.ts");
        assertThat(lab.out()).doesNotExist();
    }

    @Test
    void aLossJustOutsideTheWindowDoesNotMatter() throws IOException {
        Path folder = lab.write(recording);
        Files.delete(folder.resolve("live000.ts"));
        Files.delete(folder.resolve("live002.ts"));
        assertThat(gapsInRightAudio(Decoder.EMBEDDED, 10.027, 20.0106)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void aRestartJoinsFoldersAroundTheirHole(Decoder decoder) throws IOException {
        Recording second = Recording.of(Signal.noiseAndSweep(2), 8, 1);
        lab.write(recording);
        lab.write(second, 76, Form.DATED);
        Clip clip = Lab.clip(lab.clipper(decoder).onGap(GapPolicy.SILENCE), 50, 80);
        float[] expected = Arrays.copyOf(Lab.mono(recording), Lab.frame(84));
        System.arraycopy(second.truth()[0], 0, expected, Lab.frame(76), Lab.frame(8));
        assertThat(Lab.error(Lab.samples(clip), expected, Lab.frame(50)) * 32768)
                .isLessThan(0.51);
        assertThat(clip.metadata().gaps()).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).isEqualTo(Gap.Reason.NOT_RECORDED);
            assertThat(Lab.frame(gap.start())).isEqualTo(Lab.frame(56));
            assertThat(gap.end()).isEqualTo(Lab.at(76));
        });
    }

    @Test
    void aNewerFolderTakesOverAtItsFirstSampleAndGivesBackAfterItsLast() {
        Recording newer = Recording.of(Signal.noiseAndSweep(2), 8, 1);
        lab.write(recording);
        lab.write(newer, 17, Form.LEGACY);
        float[] expected = Lab.mono(recording);
        System.arraycopy(newer.truth()[0], 0, expected, Lab.frame(17), Lab.frame(8));
        assertThat(Lab.error(Lab.samples(lab.clipper(), 12, 33), expected, Lab.frame(12)))
                .isLessThan(Lab.SAME);
    }

    @Test
    void withoutAPlaylistAudioIsEstimatedToWithinAFrame() throws IOException {
        Files.delete(lab.write(recording).resolve("live.m3u8"));
        Clip clip = Lab.clip(lab.clipper(), 25, 45);
        int late = (int) recording.segmentStartFrame(2) - Lab.frame(20);
        assertThat(Lab.error(Lab.samples(clip), Lab.mono(recording), Lab.frame(25) + late) * 32768)
                .isLessThan(0.51);
        assertThat(clip.metadata().segments())
                .extracting(ClipMetadata.Source::timing)
                .containsOnly(Timing.ESTIMATED);
    }

    @Test
    void aShortfallUnder100MsAtTheEndIsPaddedAndALongerOneIsAGap() {
        lab.write(recording);
        assertThat(Lab.samples(lab.clipper(), 55, 56.099)).hasSize(52_752).endsWith(new float[4752]);
        assertThatThrownBy(() -> Lab.samples(lab.clipper(), 55, 56.101)).isInstanceOf(GapException.class);
    }

    @ParameterizedTest
    @EnumSource(GapPolicy.class)
    void aWindowWithoutAudioAlwaysFailsAndNamesTheNearest(GapPolicy policy) throws IOException {
        Files.delete(lab.write(recording).resolve("live001.ts"));
        var builder = lab.clipper().onGap(policy);
        assertThatThrownBy(() -> Lab.clip(builder, -100, 0))
                .isInstanceOf(NoAudioException.class)
                .hasMessageContaining("starts at 2025-09-12T09:55:00Z");
        assertThatThrownBy(() -> Lab.clip(builder, 1e6, 1e6 + 1))
                .isInstanceOf(NoAudioException.class)
                .hasMessageContaining("ends at 2025-09-12T09:55:5");
        assertThatThrownBy(() -> Lab.clip(builder, 12, 12.05))
                .isInstanceOf(NoAudioException.class)
                .hasMessageContaining("live001.ts");
        var error = catchThrowableOfType(NoAudioException.class, () -> Lab.clip(builder, 12, 13));
        assertThat(error.audioBefore()).contains(Lab.at(10.005333));
        assertThat(error.audioAfter()).contains(Lab.at(20.010666));
        assertThat(lab.out()).doesNotExist();
    }

    @Test
    void aLeadingGapIsAGapNotAWindowWithoutAudio() {
        lab.write(recording);
        assertThatThrownBy(() -> Lab.clip(lab.clipper(), -25, 1)).isInstanceOf(GapException.class);
        List<PcmBlock> blocks = Lab.blocks(lab.clipper().onGap(GapPolicy.SILENCE), -25, 1);
        assertThat(blocks).extracting(PcmBlock::start).containsExactly(Lab.at(-25), Lab.at(-15), Lab.at(-5), Lab.ZERO);
    }
}
