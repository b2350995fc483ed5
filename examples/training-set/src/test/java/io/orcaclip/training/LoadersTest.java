package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.column;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static io.orcaclip.training.Exports.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What trainers and people find in a set. */
class LoadersTest {
    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() {
        Exports.record(archive, START);
    }

    @ParameterizedTest
    @CsvSource({
        "webdataset --shard-size 2, flac, MIX, 48000, S16",
        "webdataset, wav, LEFT, 44100, F32",
        "audiofolder, flac, BOTH, 16000, S24",
        "audiofolder, flac, MIX, 11111, S16"
    })
    void pythonReadsEverySampleAsItsClip(String layout, String audio, Channel channel, int rate, SampleFormat format)
            throws Exception {
        Path python = Needs.python("soundfile");
        Path rows = manifest(
                dir.resolve("rows.csv"),
                "text,label,split,observer",
                "5.25,12.5,Calls 🐋,,train,",
                "5.25,12.5,\"The same, \"\"again\"\"\",orca,train,Zoë",
                "29.99,0.0001,,click,train,",
                "41,1,,vessel,train,",
                "60,2,Whistles,orca,val,A",
                "80,3,A ship,vessel,test,");
        Path set = dir.resolve("set");
        export(
                        rows,
                        "--to",
                        set,
                        "--archive",
                        archive,
                        "--layout " + layout,
                        "--audio",
                        audio,
                        "--channel",
                        channel,
                        "--sample-rate",
                        rate,
                        "--format",
                        format,
                        "--negatives 2 --margin 20")
                .succeeded();

        Path wavs = Files.createDirectory(dir.resolve("wavs"));
        var builder = Clipper.builder().archive(Archive.at(archive)).store(ClipStore.directory(dir.resolve("out")));
        try (Clipper clipper =
                builder.channel(channel).sampleRate(rate).format(format).build()) {
            for (Map<String, String> row : table(set.resolve("index.csv"))) {
                var window = ClipRequest.feed(row.get("feedSlug"))
                        .from(Instant.parse(row.get("start")))
                        .to(Instant.parse(row.get("end")));
                Files.copy(
                        dir.resolve("out").resolve(clipper.clip(window).key()), wavs.resolve(row.get("key") + ".wav"));
            }
        }
        Path script = Needs.root().resolve("examples/training-set/src/test/python/read_set.py");
        Process reader = new ProcessBuilder(Exports.words(python, script, set, wavs))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8)).isEqualToIgnoringNewLines("7");
        assertThat(reader.waitFor()).isZero();
    }

    @Test
    void theIndexAndTheCardDescribeTheSet() throws IOException {
        Path rows = manifest(
                dir.resolve("rows.csv"),
                "text,label,key",
                "0,36,Calls,orca,k1",
                "50,18,=cmd|x,<b>ship</b>,k2",
                "100,1,,,k3");
        Path set = dir.resolve("set");
        var result = export(
                        rows, "--to", set, "--archive", archive, "--window 18 --negatives 1 --margin 30 --threads 1")
                .succeeded();

        assertThat(result.out()).contains("4 samples (4 train): 72.0 s", "Left out: 1 no_text");
        assertThat(result.err()).contains("--caption");
        assertThat(table(set.resolve("index.csv")).get(0).keySet())
                .containsExactly(
                        "key", "split", "feedSlug", "start", "end", "text", "label", "flags", "origin", "key_original");
        assertThat(column(set.resolve("index.csv"), "text"))
                .containsExactly("Calls", "Calls", "'=cmd|x", "Underwater background sound");
        assertThat(set.resolve("train/orcasound_lab_20250912T180018_18s.flac")).exists();
        assertThat(Files.readString(set.resolve("README.md")))
                .startsWith("---\n")
                .contains(
                        "license: cc-by-nc-sa-4.0",
                        "| train | 4 | 0.020 |",
                        "| orca | 2 | 0.010 | 2 |",
                        "| orcasound_lab | 4 |")
                .contains(
                        "Nobody has checked them",
                        "=cmd\\|x",
                        "&lt;b&gt;ship",
                        "--to DIR --window 18 --negatives 1 --margin 30")
                .doesNotContain("--threads", "<b>");
        assertThat(ImageIO.read(set.resolve("contact-sheet.png").toFile()).getWidth())
                .isGreaterThan(1000);
    }

    @Test
    void aColumnOfTimesHasOneTypeInAllSplits() throws IOException {
        Path rows = manifest(
                dir.resolve("rows.csv"),
                "text,split,seen,noted",
                "0,1,a,train,2025-09-12,2025-09-12",
                "5,1,b,test,,2025-09-13");
        export(rows, "--to", dir.resolve("set"), "--archive", archive).succeeded();
        assertThat(Files.readString(dir.resolve("set/train/metadata.jsonl")))
                .contains(
                        "\"seen\":\"2025-09-12 \"",
                        "\"noted\":\"2025-09-12\"",
                        "\"start\":\"2025-09-12T18:00:00.000000Z\"");
    }

    @Test
    void aDryRunGivesTheSizeAndTouchesNothing() throws IOException {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,100,Calls");
        var result = export(
                rows, "--to", dir.resolve("set"), "--archive", dir, "--window 10 --negatives 5 --audio wav --dry-run");
        assertThat(result.succeeded().out()).contains("15 samples (15 train): 150.0 s, about 14.4 MB");
        assertThat(dir.resolve("set")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --hop 2            | --hop needs --window
            --split 80,20      | three percentages
            --split 80,10,20   | add up to 100
            --format f32       | set --audio to wav
            --shard-size 5     | needs --layout webdataset
            --negatives -1     | --negatives must be from 0
            --reviewed-only    | A manifest has no reviews
            --keep loud        | DEAD_CHANNEL
            --window 1 --hop 0.001 | Give a longer --hop
            """)
    void wrongOptionsAreRefused(String options, String message) throws IOException {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,10000,Calls");
        export(rows, "--to", dir.resolve("set"), "--archive", archive, options).refused(message);
        assertThat(dir.resolve("set")).doesNotExist();
    }
}
