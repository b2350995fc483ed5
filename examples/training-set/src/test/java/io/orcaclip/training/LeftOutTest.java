package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.at;
import static io.orcaclip.training.Exports.column;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hydrophone that fails in a new way every four seconds. */
class LeftOutTest {
    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() throws IOException {
        Signal sea = Signal.noiseAndSweep(2);
        Signal failing = (channel, frame, rate) -> switch ((int) (frame / rate / 4)) {
            case 1 -> 0.005f * sea.at(channel, frame, rate);
            case 2 -> Signal.tone(60, 0.01).at(channel, frame, rate);
            case 3 -> channel == 0 ? 0 : sea.at(channel, frame, rate);
            case 4 -> Math.max(-1, Math.min(1, (channel == 0 ? 50 : 10) * sea.at(channel, frame, rate)));
            default -> sea.at(channel, frame, rate);
        };
        Path folder = Recording.of(failing, 45, 2)
                .writeFolder(archive, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        Files.delete(folder.resolve("live003.ts"));
    }

    private Path rows() throws IOException {
        return manifest(
                dir.resolve("rows.csv"),
                "text,doubtful_time",
                "1,2,healthy,false",
                "5,2,silent,",
                "9,2,hum,",
                "13,2,dead,",
                "17,2,clipped,",
                "21,2,doubtful,true",
                "29,2,gap,",
                "33,2,no audio,");
    }

    @Test
    void aMonoExportAtALowRateSeesEveryFault() throws IOException {
        export(rows(), "--to", dir.resolve("set"), "--archive", archive, "--sample-rate 8000")
                .succeeded();
        assertThat(column(dir.resolve("set/index.csv"), "flags")).containsExactly("", "dead_channel", "clipped");
        assertThat(column(dir.resolve("set/left-out.csv"), "reason"))
                .containsExactly("doubtful_time", "silent", "hum", "gap", "gap");
        assertThat(dir.resolve("set/train").toFile().list()).hasSize(4);
    }

    @Test
    void keptSamplesKeepTheirFlags() throws IOException {
        export(rows(), "--to", dir.resolve("set"), "--archive", archive).succeeded();
        export(
                        rows(),
                        "--to",
                        dir.resolve("set"),
                        "--archive",
                        archive,
                        "--replace --keep gap,hum --keep doubtful_time")
                .succeeded();
        assertThat(column(dir.resolve("set/index.csv"), "flags"))
                .containsExactly("", "hum", "dead_channel", "clipped", "doubtful_time", "gap");
        assertThat(column(dir.resolve("set/left-out.csv"), "text")).containsExactly("silent", "no audio");
    }

    @Test
    void negativesComeFromHealthyAudioAndAShortfallIsAnError() throws IOException {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,4,Calls");
        var result =
                export(rows, "--to", dir.resolve("set"), "--archive", archive, "--window 2 --margin 0 --negatives 100");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).containsPattern("Only 1\\d of 100 negatives");
        assertThat(column(dir.resolve("set/index.csv"), "start").stream().map(Instant::parse))
                .contains(at(14), at(26), at(42))
                .doesNotContain(at(6), at(8), at(32), at(36));
    }

    @Test
    void rowsThatFailHoldUpNoOthers() throws IOException {
        Path rows = Files.writeString(dir.resolve("rows.csv"), """
                feedSlug,start,end,text
                orcasound_lab,2025-09-12T18:00:01Z,2025-09-12T18:00:02Z,good
                orcasound_lab,soon,2025-09-12T18:00:02Z,no time
                orcasound_lab,2025-09-12T18:00:01Z,2026-09-12T18:00:02Z,wrong year
                bush_point,2025-09-12T18:00:01Z,2025-09-12T18:00:02Z,no such feed
                """);
        var result = export(rows, "--to", dir.resolve("set"), "--archive", archive);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("line 3", "line 4: The row lasts over a day", "bush_point");
        assertThat(column(dir.resolve("set/index.csv"), "text")).containsExactly("good");
        assertThat(column(dir.resolve("set/left-out.csv"), "reason"))
                .containsExactly("unreadable", "unreadable", "failed");
    }
}
