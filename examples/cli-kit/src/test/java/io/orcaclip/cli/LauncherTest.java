package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * When the launcher builds, and what it hands to java. Scripts that record their calls stand in for mvn and java here;
 * .ci/steps/10-launcher runs the real ones.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path dir;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        Needs.program("bash");
        checkout = dir.resolve("my checkout");
        for (String script :
                List.of("orcaclip", "examples/cli-kit/src/sh/build.sh", "examples/cli-kit/src/sh/classes.sh")) {
            write(checkout.resolve(script), Files.readString(Needs.root().resolve(script)));
        }
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve("examples/pom.xml"), "");
        for (String module : List.of(
                "hls-core",
                "wav-writer",
                "clip-api",
                "examples/cli-kit",
                "examples/training-set",
                "examples/clip-worker",
                "examples/model-scoring")) {
            write(checkout.resolve(module + "/pom.xml"), "");
            write(checkout.resolve(module + "/src/main/A.java"), "");
        }
        write(dir.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        write(dir.resolve("bin/mvn"), """
                #!/bin/sh
                while [ "$1" != -pl ]; do shift; done
                echo "$2" | tee -a ../builds
                [ ! -e ../broken ] || { echo "A.java does not compile"; exit 1; }
                sleep 0.1
                mkdir -p "$2/target/lib" && touch "$2/target/${2##*/}.jar"
                """);
        Files.createSymbolicLink(dir.resolve("bin/oc"), Path.of("../my checkout/orcaclip"));
        Files.createFile(dir.resolve("builds"));
    }

    @Test
    void passesArgumentsUntouchedAndKeepsTheBuildOffStdout() throws Exception {
        List<String> java = run("clip", "two words", "", "*", "$HOME");
        assertThat(java).endsWith("clip", "two words", "", "*", "$HOME").doesNotContain("examples/clip-worker");
        assertThat(java).contains("-Dorcaclip.home=" + checkout.toRealPath());
        assertThat(java).containsSequence("-Xmx1g", "*", "-jar");
    }

    @Test
    void buildsOnlyWhatTheCommandNeeds() throws Exception {
        assertThat(run("score", "-x")).endsWith("-x").doesNotContain("score");
        run("feeds");
        write(checkout.resolve("examples/clip-worker/src/main/A.java"), "changed");
        write(checkout.resolve("clip-api/src/test/ATest.java"), "");
        assertThat(run("help", "score")).endsWith("--help");
        assertThat(run("-v", "score", "-x")).endsWith("-v", "-x");
        assertThat(builds()).containsExactly("examples/model-scoring", "examples/clip-worker");
    }

    @Test
    void buildsAgainAfterAChangeADeletionOrAFileWithAnOldDate() throws Exception {
        Path source = checkout.resolve("hls-core/src/main/A.java");
        run();
        run();
        assertThat(builds()).hasSize(1);
        Files.writeString(source, "changed");
        run();
        Files.setLastModifiedTime(Files.writeString(source, "restored"), FileTime.fromMillis(0));
        run();
        Files.delete(source);
        run();
        assertThat(builds()).hasSize(4);
        assertThat(checkout.resolve("target/launcher").toFile().list((folder, name) -> name.contains(".build.")))
                .hasSize(2);
    }

    @Test
    void commandsThatStartTogetherShareOneBuild() throws Exception {
        for (Process process : List.of(start("feeds"), start("feeds"), start("feeds"))) {
            assertThat(output(process)).endsWith("feeds");
        }
        assertThat(builds()).hasSize(1);
    }

    @Test
    void aFailedBuildRunsNothingStale() throws Exception {
        run();
        write(checkout.resolve("pom.xml"), "changed");
        write(dir.resolve("broken"), "");
        Process process = start("feeds");
        assertThat(output(process)).isEmpty();
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains("A.java does not compile");

        Files.delete(dir.resolve("broken"));
        assertThat(run("feeds")).endsWith("feeds");
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(dir.resolve("builds"));
    }

    private List<String> run(String... args) throws Exception {
        Process process = start(args);
        List<String> output = output(process);
        assertThat(process.waitFor()).isZero();
        return output;
    }

    private Process start(String... args) throws IOException {
        var command = new ArrayList<>(List.of(dir.resolve("bin/oc").toString()));
        command.addAll(List.of(args));
        var builder = new ProcessBuilder(command).directory(dir.toFile());
        builder.environment().put("JAVA_HOME", dir.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g *");
        builder.environment().put("PATH", dir.resolve("bin") + ":" + System.getenv("PATH"));
        return builder.start();
    }

    private static List<String> output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }
}
