package io.orcaclip.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged distribution, moved to a path with spaces and started through a link from another folder. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String CLIP = "out/clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T100000_300s.wav";

    private static Path home;
    private static Path link;

    @TempDir
    Path dir;

    @BeforeAll
    static void install(@TempDir Path root) throws IOException {
        Needs.program("bash");
        home = copyTo(root.resolve("my tools/orcaclip"));
        link = Files.createSymbolicLink(root.resolve("orcaclip"), Path.of("my tools/orcaclip/bin/orcaclip"));
    }

    private static Path copyTo(Path folder) throws IOException {
        Path built = Needs.root().resolve("examples/clip-worker/target/orcaclip");
        for (Path file : Run.files(built)) {
            Path copy = folder.resolve(built.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
        return folder;
    }

    @Test
    void theDemoCutsFiveMinutesAndItsCommandDoesTheSameInAnyLocale() throws Exception {
        Run demo = Run.process(orcaclip("demo"));
        assertThat(demo.err()).isEmpty();
        assertThat(demo.out()).contains(CLIP);
        assertThat(WavHeader.read(dir.resolve(CLIP)).frames()).isEqualTo(14_400_000);
        Files.move(dir.resolve("out"), dir.resolve("first"));

        List<String> lines = demo.out().lines().toList();
        var again = orcaclip().command("bash", "-c", lines.get(lines.size() - 1) + " --threads 1");
        again.environment().put("TZ", "Asia/Kathmandu");
        again.environment().put("JAVA_OPTS", "-Xmx64m -Duser.language=ar -Duser.country=EG");
        assertThat(Run.process(again).out().strip()).endsWith(CLIP).hasLineCount(1);
        assertThat(Run.files(dir.resolve("out")))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file)
                        .hasSameBinaryContentAs(
                                dir.resolve("first").resolve(dir.resolve("out").relativize(file))));
    }

    @Test
    void aPreparedClipMapsItsClassesAndLoadsNoDatabind() throws Exception {
        // Java 17 archives no class from a jar that has a space in its path.
        String launcher = copyTo(dir.resolve("plain")).resolve("bin/orcaclip").toString();
        assertThat(Run.process(orcaclip().command(launcher, "--prepare"))).isEqualTo(new Run(0, "", ""));
        var clip = clip(home.resolve("sample-archive"), 1);
        clip.command().set(0, launcher);
        clip.environment().put("JAVA_OPTS", "-Xlog:class+load:file=classes.txt");
        assertThat(Run.process(clip).status()).isZero();
        assertThat(Files.readAllLines(dir.resolve("classes.txt")))
                .anyMatch(line -> line.contains("picocli.CommandLine source: shared objects file"))
                .anyMatch(line -> line.contains("io.orcaclip.clip.Clipper source: shared objects file"))
                .noneMatch(line -> line.contains("jackson.databind") || line.contains("awssdk"))
                .noneMatch(line -> line.contains("CoverageCommand"));
    }

    @Test
    void theOtherApplicationsRunFromTheSameFolder() throws Exception {
        Path samples = home.resolve("sample-archive");
        List<String> source =
                List.of("--archive=" + samples, "--start=2025-09-12T10:00:00Z", "--end=2025-09-12T10:00:25Z");
        var noise = orcaclip("noise", "psd", "--feed=orcasound_lab", "--out=noise");
        noise.command().addAll(source);
        assertThat(Run.process(noise).status()).isZero();
        assertThat(Run.files(dir.resolve("noise")))
                .anyMatch(file -> file.toString().endsWith(".parquet"));

        Files.writeString(
                dir.resolve("found.csv"), "feed,start,duration,confidence\norcasound_lab,2025-09-12T10:00:00Z,20,1");
        var score = orcaclip("score", "--labels=" + samples.resolve("manifest.csv"), "--detections=found.csv");
        score.command().addAll(source);
        assertThat(Run.process(score).out()).contains("orcasound_lab  1.000  found");

        var scan = orcaclip("scan", "--feed=orcasound_lab", "--to=run");
        scan.command().addAll(source);
        assertThat(Run.process(scan).out()).contains("12 computed");
        assertThat(Run.process(orcaclip("find", "run", "--top=1")).out()).contains(",activity,");
    }

    @Test
    void aDashStreamsTheWavOrNothingToStdout() throws Exception {
        String script = """
                set -o pipefail
                clip() { "$0" clip --feed=orcasound_lab --archive="$1" --duration=60 "${@:2}"; }
                clip "$1" --start=2025-09-12T10:00:00Z --file - | cat >piped.wav
                clip "$1" --start=2025-09-12T10:00:00Z --file call.wav >/dev/null
                clip "$1" --start=2025-09-12T10:00:00Z --file - | head -c 4 || echo failed
                clip "$1" --start=2025-09-11T10:00:00Z --file - || echo " $?"
                """;
        String archive = home.resolve("sample-archive").toString();
        Run run = Run.process(orcaclip().command("bash", "-c", script, link.toString(), archive));
        assertThat(run.out()).isEqualTo("RIFF 1\n");
        assertThat(WavHeader.read(dir.resolve("piped.wav")).frames()).isEqualTo(2_880_000);
        assertThat(Run.files(dir))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(dir.resolve("piped.wav")));
    }

    /** The JVM treats SIGTERM as it does Ctrl-C. The signal reaches it only if the launcher made way for it. */
    @Test
    @Timeout(value = 2, unit = TimeUnit.MINUTES)
    void aSignalLeavesNoPartialFile() throws Exception {
        try (var bucket = LoopbackBucket.serve(home.resolve("sample-archive")).delay(Duration.ofSeconds(1))) {
            Process process = clip(bucket.uri(), 300).start();
            try {
                while (Run.files(dir).isEmpty() && process.isAlive()) {
                    Thread.sleep(5);
                }
                process.destroy();
                assertThat(process.waitFor()).isIn(130, 143);
            } finally {
                process.destroyForcibly();
            }
        }
        assertThat(Run.files(dir)).isEmpty();
    }

    private ProcessBuilder clip(Object archive, int seconds) {
        return orcaclip(
                "clip",
                "--feed=orcasound_lab",
                "--start=2025-09-12T10:00:00Z",
                "--duration=" + seconds,
                "--archive=" + archive);
    }

    private ProcessBuilder orcaclip(String... args) {
        var command = new ArrayList<>(List.of(link.toString()));
        command.addAll(List.of(args));
        var builder = new ProcessBuilder(command).directory(dir.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }
}
