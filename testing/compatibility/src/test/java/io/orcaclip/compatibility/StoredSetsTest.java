package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.LoopbackBucket;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A training set that the release wrote is brought up to date in place, and a program that makes one still runs. */
class StoredSetsTest {
    private static final Path SAMPLE = RELEASE.root().resolve("examples/sample-archive");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheSheet() throws Exception {
        Build.assumeReleasedSince("5eeca1b");
        Files.copy(SAMPLE.resolve("sheet.csv"), folder.resolve("sheet.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--layout audiofolder", "--layout webdataset --shard-size 4 --audio wav --channel left"})
    void aRerunKeepsEverySampleAndCutsNone(String options) throws Exception {
        try (var bucket = LoopbackBucket.serve(SAMPLE)) {
            String export = "export sheet.csv --feed orcasound_lab --tz America/Los_Angeles --window 10 --hop 7"
                    + " --sample-rate 8000 --negatives 4 --margin 5 --archive " + bucket.uri() + " " + options;
            RELEASE.run(folder, export + " --to released");
            RELEASE.run(folder, export + " --to current");
            int requests = bucket.requests().size();

            assertThat(CURRENT.run(folder, export + " --to current")).contains("17 reused");
            assertThat(bucket.requests().stream().skip(requests)).noneMatch(request -> request.contains(".ts"));
            assertThat(Differences.inSets(folder.resolve("released"), folder.resolve("current")))
                    .isEmpty();

            // The check can fail: other labels are noticed.
            Path sheet = folder.resolve("sheet.csv");
            Files.writeString(sheet, Files.readString(sheet).replace("vessel", "boat"));
            CURRENT.run(folder, export + " --to current");
            assertThat(Differences.inSets(folder.resolve("released"), folder.resolve("current")))
                    .anyMatch(difference -> difference.endsWith("was \"vessel\" and is \"boat\""));
        }
    }

    @Test
    void aProgramThatWasCompiledAgainstTheReleaseMakesTheSameSet() throws Exception {
        String[] javac = {
            "-cp",
            RELEASE.jar("clip-worker").toString(),
            "-d",
            folder.toString(),
            Build.program("MakeSet.java").toString()
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac))
                .isZero();

        assertThat(makeSet(CURRENT, "current")).isEqualTo(makeSet(RELEASE, "released"));
        assertThat(Differences.inSets(folder.resolve("released"), folder.resolve("current")))
                .isEmpty();
    }

    private String makeSet(Build build, String to) throws Exception {
        String classPath = build.jar("clip-worker") + File.pathSeparator + folder;
        return Build.outputOf(Build.java(folder, "-cp", classPath, "MakeSet", SAMPLE, to));
    }
}
