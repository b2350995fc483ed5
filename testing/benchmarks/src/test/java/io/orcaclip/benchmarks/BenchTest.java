package io.orcaclip.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    private Path scratch;
    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        scratch = folder;
        bench = new Bench(
                new Archives(folder), folder, false, 3, new PrintWriter(Writer.nullWriter()), new ArrayList<>());
    }

    @Test
    void aRaceReportsTheMedianOfEachRoundsRatioAndLeavesNothingBehind() throws Exception {
        bench.race("job", taking(1, 2, 4), taking(9, 4, 12), Target.atLeast(3), (ours, baseline) -> {});
        bench.bound("memory", "MB", 130, 100, 1.2);

        assertThat(new Report("A machine.", false, bench.findings()).toMarkdown())
                .contains(
                        "| job | 2.000 s | 9.000 s | 3.00x as fast | at least 3.0x: met | 40 MB (120 MB) | 4.00 s (18.00 s) | 7 (7) | 2.0 MB (9.0 MB) |")
                .contains("| memory | 130.0 MB | 100.0 MB | 1.30x | at most 1.2x: MISSED |");
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void aQuickRunPassesNoVerdict() {
        var report = new Report("", true, List.of(Finding.of("job", "s", 1, 2, Target.atLeast(1))));

        assertThat(report.toMarkdown()).doesNotContain(": met");
        assertThat(report.toJson()).contains("\"met\" : null", "\"ratio\" : 2.0");
    }

    @Test
    void wrongAudioGivesNoFigure() {
        assertThatIllegalStateException()
                .isThrownBy(() -> bench.race("job", writing(0), writing(2), Target.atLeast(1), Wavs::requireSameAudio))
                .withMessage("frame 50000 differs from ffmpeg's");
        assertThat(bench.findings()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCommandIsMeasuredOrFailsWithItsLastWords() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/time")), "GNU time is not installed");

        assertThat(Command.of("dd", "if=/dev/zero", "of=/dev/null", "bs=50MB", "count=1")
                        .measure()
                        .peakMegabytes())
                .isBetween(50.0, 60.0);
        assertThatIOException()
                .isThrownBy(() -> Command.of("sh", "-c", "echo $WORD >&2; exit 3")
                        .with("WORD", "sorry")
                        .measure())
                .withMessageContainingAll("status 3", "sorry");
    }

    private static Contender taking(double... seconds) {
        return (out, round) -> {
            assertThat(out).isEmptyDirectory();
            Files.createFile(out.resolve("result"));
            return new Usage(seconds[round], 2 * seconds[round], 10 * seconds[round])
                    .with(new Usage.Traffic(7, seconds[round], 0));
        };
    }

    private static Contender writing(int lastStep) {
        return (out, round) -> {
            try (var wav = WavWriter.open(out.resolve("a.wav"), new WavFormat(48_000, 1, SampleFormat.S16))) {
                wav.writeSilence(50_000);
                wav.write(new float[] {lastStep / 32_768f});
            }
            return new Usage(1, 1, 1);
        };
    }
}
