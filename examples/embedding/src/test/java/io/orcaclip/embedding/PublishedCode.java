package io.orcaclip.embedding;

import static io.orcaclip.embedding.Folders.SAMPLE_ARCHIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code that the project shows its users, run as they would run it, from a stand-in for the checkout's root. */
abstract class PublishedCode {
    static final String TWENTY_SECONDS = "out/clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T100000_20s.wav";

    @TempDir
    Path root;

    abstract ClassPaths classPaths();

    @BeforeEach
    void layOut() throws IOException {
        Folders.mirror(SAMPLE_ARCHIVE, root);
    }

    @Test
    void theReadmesExampleCutsAClip() throws Exception {
        String source = matches("(?s)```java\n(.*?)```", read("README.md")).get(0);
        assertThat(source).as("it must stay off the network").contains(SAMPLE_ARCHIVE);
        Path file = Files.writeString(root.resolve("Example.java"), source);
        String version = matches("<revision>(.*)</revision>", read("pom.xml")).get(0);

        Outcome.ofJava(root, "-cp", classPaths().of(List.of("io.orcaclip:clip-api:" + version)), file)
                .result();

        List<Path> written = Folders.files(root.resolve("out"));
        assertThat(written).hasSize(2);
        assertThat(WavHeader.read(written.get(1)).frames())
                .isPositive()
                .isEqualTo(ClipMetadata.parse(Files.readString(written.get(0))).frames());
    }

    @Test
    void theClipScriptPrintsItsWavsPathOrOneError() throws Exception {
        List<Object> script = script("clip");

        Outcome cut = Outcome.ofJava(root, script, "Orcasound Lab", "2025-09-12T10:00:00Z", 20, SAMPLE_ARCHIVE);
        Outcome noZone = Outcome.ofJava(root, script, "orcasound_lab", "2025-09-12T10:00:00", 20, SAMPLE_ARCHIVE);

        assertThat(root.resolve(cut.result())).endsWith(Path.of(TWENTY_SECONDS));
        assertThat(cut.err()).isEmpty();
        assertThat(WavHeader.read(root.resolve(TWENTY_SECONDS)).frames()).isEqualTo(960_000);
        assertThat(noZone.status()).isEqualTo(2);
        assertThat(noZone.err()).startsWith("error: ").contains("zone").hasLineCount(1);
    }

    @Test
    void theLevelsScriptHearsTheShipAndLeavesAGapBlank() throws Exception {
        Path archive = root.resolve(SAMPLE_ARCHIVE);
        Files.delete(archive.resolve("rpi_orcasound_lab/hls/1757671168/live010.ts"));
        String csv;
        try (var bucket = LoopbackBucket.serve(archive)) {
            csv = Outcome.ofJava(root, script("levels"), "orcasound_lab", "2025-09-12T09:59:30Z", 200, bucket.uri())
                    .result();
        }

        assertThat(csv.lines()).element(1).asString().startsWith("2025-09-12T09:59:30.000Z,2025-09-12T09:59:40.005Z,");
        // The levels are those of sox's "stats" on an ffmpeg decode of the same ten seconds.
        assertThat(Double.parseDouble(level(csv, "09:59:40"))).isCloseTo(-45.56, within(0.11));
        assertThat(Double.parseDouble(level(csv, "10:02:40"))).isCloseTo(-21.30, within(0.11));
        assertThat(level(csv, "10:01:10")).isEmpty();
        assertThat(root.resolve("out")).doesNotExist();
    }

    /** The arguments of java that do what JBang does with an alias of the catalog. */
    private List<Object> script(String alias) throws Exception {
        String path = new ObjectMapper()
                .readTree(read("jbang-catalog.json"))
                .at("/aliases/" + alias + "/script-ref")
                .asText();
        List<String> options =
                List.of(matches("(?m)^//JAVA_OPTIONS (.+)", read(path)).get(0).split(" "));
        String classPath = classPaths().of(matches("(?m)^//DEPS (.+)", read(path)));
        return List.of(
                options, "-Duser.language=de", "-cp", classPath, Needs.root().resolve(path));
    }

    private static String level(String csv, String time) {
        return matches("(?m)^2025-09-12T" + time + "[^,]*,[^,]+,(.*)", csv).get(0);
    }

    private static String read(String relative) throws IOException {
        return Files.readString(Needs.root().resolve(relative));
    }

    static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(m -> m.group(1))
                .toList();
    }
}
