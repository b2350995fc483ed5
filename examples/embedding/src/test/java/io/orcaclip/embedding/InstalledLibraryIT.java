package io.orcaclip.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.WavHeader;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code mvn install} gives other projects. The published code runs again, on just the jars that it names. */
@EnabledIfSystemProperty(named = ScratchMaven.PROPERTY, matches = ".+", disabledReason = "slow: run with -Pinstalled")
class InstalledLibraryIT extends PublishedCode {
    private static final String STARTER = "examples/embedding/starter";

    private static ScratchMaven maven;

    @BeforeAll
    static void install(@TempDir Path scratch) throws Exception {
        maven = ScratchMaven.in(scratch);
        maven.installLibrary(ScratchMaven.copyOfCheckout(scratch));
    }

    @AfterAll
    static void unlink() throws Exception {
        maven.close();
    }

    @Override
    ClassPaths classPaths() {
        return ClassPaths.resolvedBy(maven, root);
    }

    @Test
    void onlyTheLibraryIsInstalled() throws Exception {
        assertThat(maven.repository().resolve("io/orcaclip").toFile().list())
                .containsExactlyInAnyOrder("orcaclip", "wav-writer", "hls-core", "clip-api");
    }

    @ParameterizedTest
    @CsvSource({"wav-writer, wav/WavWriter", "hls-core, hls/Archive", "clip-api, clip/Clipper"})
    void eachJarHasSourcesAndJavadoc(String module, String type) throws Exception {
        assertThat(entries(module, "-sources.jar")).contains("io/orcaclip/" + type + ".java");
        assertThat(entries(module, "-javadoc.jar")).anyMatch(name -> name.endsWith("io/orcaclip/" + type + ".html"));
    }

    @Test
    void aProjectThatDeclaresClipApiAloneCutsAClip() throws Exception {
        buildAndRunTheStarter(maven, Folders.mirror(STARTER, root));
    }

    @ParameterizedTest
    @CsvSource({
        "-Dos.name=Linux -Dos.arch=amd64, -B, linux-x86_64",
        "-Dos.name=Linux -Dos.arch=aarch64, -B, linux-arm64",
        "-Dos.name=MacOSX -Dos.arch=aarch64, -B, macosx-arm64",
        "-Dos.name=MacOSX -Dos.arch=x86_64, -B, macosx-x86_64",
        "-Dos.name=Linux -Dos.arch=amd64, -Dorcaclip.platform=windows-x86_64, windows-x86_64"
    })
    void aProjectGetsTheNativesOfOnePlatform(String host, String option, String platform) throws Exception {
        String tree = maven.runWith(host, Folders.mirror(STARTER, root), "dependency:tree", option);

        assertThat(matches("org.bytedeco:(\\w+:jar:[\\w-]+):", tree))
                .containsExactlyInAnyOrder("ffmpeg:jar:" + platform, "javacpp:jar:" + platform);
    }

    /** The last commit, which is what others get. Nothing that it gives may need the clone afterwards. */
    @Test
    void aCloneGivesTheSameLibraryAndADistributionThatRunsAnywhere() throws Exception {
        Outcome.of(Outcome.command(
                        root, Needs.program("git"), "clone", Needs.root().toUri(), "clone"))
                .result();
        Path clone = root.resolve("clone");
        Path tools = root.resolve("my tools");
        byte[] expected;
        try (ScratchMaven fresh = ScratchMaven.in(root)) {
            fresh.installLibrary(clone);
            fresh.run(clone, "package", "-DskipTests", "-pl", "examples/clip-worker", "-am");
            Path starter = Files.move(clone.resolve(STARTER), root.resolve("my project"));
            Files.move(clone.resolve("examples/clip-worker/target/orcaclip"), tools);
            Files.move(clone, root.resolve("gone"));
            expected = buildAndRunTheStarter(fresh, starter);
        }

        Path elsewhere = Files.createDirectory(root.resolve("elsewhere"));
        Outcome.of(Outcome.command(
                        elsewhere,
                        tools.resolve("bin/orcaclip"),
                        List.of("clip", "--feed=orcasound_lab", "--start=2025-09-12T10:00:00Z", "--duration=20"),
                        List.of("--decoder=embedded", "--archive", tools.resolve("sample-archive"))))
                .result();

        assertThat(elsewhere.resolve(TWENTY_SECONDS)).hasBinaryContent(expected);
    }

    /** Runs it on the class path and on the module path, and returns the WAV that both gave. */
    private byte[] buildAndRunTheStarter(ScratchMaven builder, Path project) throws Exception {
        builder.run(project, "compile");
        Path archive = root.resolve(Folders.SAMPLE_ARCHIVE);
        String path = "target/classes" + File.pathSeparator + "target/lib";

        Outcome.ofJava(project, "-cp", path + "/*", "org.example.starter.Main", archive)
                .result();
        Path wav = project.resolve(TWENTY_SECONDS);
        assertThat(WavHeader.read(wav).frames()).isEqualTo(960_000);
        byte[] onClassPath = Files.readAllBytes(wav);

        Files.move(project.resolve("out"), project.resolve("first"));
        Outcome.ofJava(
                        project,
                        List.of("-p", path, "--add-modules", "ALL-MODULE-PATH"),
                        List.of("-m", "org.example.starter/org.example.starter.Main", archive))
                .result();
        assertThat(wav).hasBinaryContent(onClassPath);
        return onClassPath;
    }

    private static List<String> entries(String module, String suffix) throws Exception {
        Path file = Folders.files(maven.repository().resolve("io/orcaclip/" + module)).stream()
                .filter(path -> path.toString().endsWith(suffix))
                .findFirst()
                .orElseThrow();
        try (var jar = new JarFile(file.toFile())) {
            return jar.stream().map(JarEntry::getName).toList();
        }
    }
}
