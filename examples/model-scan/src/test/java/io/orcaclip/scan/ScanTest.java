package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.NOISE;
import static io.orcaclip.scan.Fixtures.SAMPLER;
import static io.orcaclip.scan.Fixtures.audio;
import static io.orcaclip.scan.Fixtures.period;
import static io.orcaclip.scan.Fixtures.read;
import static io.orcaclip.scan.Fixtures.record;
import static io.orcaclip.scan.Fixtures.seconds;
import static io.orcaclip.scan.Fixtures.sound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
    private static final List<String> HOURS =
            List.of("orcasound_lab/2025-09-12T23.npz", "orcasound_lab/2025-09-13T00.npz");

    @TempDir
    Path dir;

    private Path archive;
    private Path segments;
    private Path run;

    @BeforeEach
    void writeArchive() {
        archive = dir.resolve("archive");
        run = dir.resolve("run");
        segments = record(archive, NOISE, 120);
    }

    private Scan sampler(Path folder) {
        return Scan.into(folder).model("sampler", SAMPLER).hop(seconds(2));
    }

    @Test
    void eachWindowHoldsTheSoundOfItsTimeAlsoAcrossMidnight() throws IOException {
        assertThat(sampler(run).run(audio(archive), period(1, 110))).isEqualTo(new ScanReport(53, 0, 0, 0, 0));

        float[] truth = Recording.of(NOISE, 120, 1).truth()[0];
        Fixtures.Stored stored = read(run);
        assertThat(stored.scores().keySet())
                .hasSize(53)
                .startsWith(2.0, 4.0)
                .contains(58.0)
                .endsWith(106.0);
        stored.scores().forEach((start, scores) -> {
            int frame = (int) (start * 48_000);
            assertThat(scores[0]).isCloseTo(truth[frame], within(1e-5f));
            assertThat(stored.vectors().get(start)[1]).isCloseTo(truth[frame + 143_999], within(5e-5f));
        });
    }

    @Test
    void anyOrderOfPartsDutyCyclesAndFailuresGivesTheBytesOfOneRun() throws IOException {
        Path whole = dir.resolve("whole");
        sampler(whole).run(audio(archive), period(0, 120));

        assertThat(sampler(run)
                        .dutyCycle(seconds(5), seconds(40))
                        .run(audio(archive), period(0, 120))
                        .computed())
                .isEqualTo(6);
        assertThat(read(run).scores().keySet()).containsExactly(20.0, 22.0, 60.0, 62.0, 100.0, 102.0);
        assertThat(sampler(run)
                        .part(sound(50, 60).window())
                        .run(audio(archive), period(0, 120))
                        .computed())
                .isEqualTo(5);
        var calls = new AtomicInteger();
        Scan failing = sampler(run).batch(4).model("sampler", windows -> {
            if (calls.incrementAndGet() == 4) {
                throw new ArithmeticException("the model's own");
            }
            return SAMPLER.run(windows);
        });
        assertThatThrownBy(() -> failing.run(audio(archive), period(0, 120))).isInstanceOf(ArithmeticException.class);

        // The test sound took one call, and the two batches before the failure are kept.
        assertThat(sampler(run).workers(2).run(audio(archive), period(0, 120)))
                .isEqualTo(new ScanReport(40, 19, 0, 0, 0));
        HOURS.forEach(hour -> assertThat(run.resolve(hour)).hasSameBinaryContentAs(whole.resolve(hour)));
    }

    @Test
    void aGapIsOnRecordUntilItsAudioArrives() throws IOException {
        Files.move(segments.resolve("live003.ts"), dir.resolve("late.ts"));
        assertThat(sampler(run).run(audio(archive), period(0, 60))).isEqualTo(new ScanReport(22, 0, 7, 0, 0));
        assertThat(read(run).unheard().keySet()).containsExactly(28.0, 30.0, 32.0, 34.0, 36.0, 38.0, 40.0);

        Files.move(dir.resolve("late.ts"), segments.resolve("live003.ts"));
        assertThat(sampler(run).run(audio(archive), period(0, 60))).isEqualTo(new ScanReport(7, 22, 0, 0, 0));
        assertThat(read(run).unheard()).isEmpty();
    }

    @Test
    void aFinishedScanAndTheRestOfADutyCycleFetchNothing() throws IOException {
        try (var bucket = LoopbackBucket.serve(archive)) {
            Clipper.Builder remote = Clipper.builder().archive(Archive.at(bucket.uri()));
            sampler(run).dutyCycle(seconds(5), seconds(120)).run(remote, period(0, 120));
            assertThat(bucket.requests())
                    .anyMatch(line -> line.contains("live006"))
                    .noneMatch(line -> line.contains("live003"));
            int requests = bucket.requests().size();
            assertThat(sampler(run).run(remote, period(60, 65)).reused()).isEqualTo(2);
            assertThat(bucket.requests()).hasSize(requests);
        }
    }

    @Test
    void silenceAndHumAreOnRecordAndInThePictureUnlessTheModelIsToHearThem() throws IOException {
        Signal hum = Signal.tone(120, 0.1);
        record(
                archive,
                (channel, frame, rate) -> frame < 9L * rate ? 0 : (frame < 21L * rate ? hum : NOISE).at(0, frame, rate),
                30);
        Scan scan = Scan.into(run).hop(seconds(3));
        assertThat(scan.run(audio(archive), period(-9, 30))).isEqualTo(new ScanReport(3, 0, 3, 3, 4));
        assertThat(read(run).unheard().values())
                .containsExactly("gap", "gap", "gap", "silent", "silent", "silent", "hum", "hum", "hum", "hum");

        BufferedImage picture = ImageIO.read(run.resolve("orcasound_lab.png").toFile());
        int[] lastCell = picture.getRGB(100 + 287 * 3, 44, 1, 60, null, 0, 1);
        assertThat(Arrays.stream(lastCell).filter(rgb -> rgb == 0xFFE6007E).count() / 60.0)
                .isCloseTo(7 / 13.0, within(0.03));
        assertThat(Arrays.stream(lastCell).filter(rgb -> rgb == 0xFFB0B0B0).count() / 60.0)
                .isCloseTo(3 / 13.0, within(0.03));

        assertThat(Scan.into(dir.resolve("all"))
                        .hop(seconds(3))
                        .includeDead(true)
                        .run(audio(archive), period(0, 30))
                        .computed())
                .isEqualTo(10);
    }

    @Test
    void rowsAreHeardFromEndToEndAndShortOnesInTheMiddle() throws IOException {
        sampler(run)
                .runRows(
                        audio(archive),
                        List.of(sound(10.5, 18), sound(59.5, 60.5), sound(80.25, 83.25), sound(80.25, 83.25)));
        assertThat(read(run).scores().keySet()).containsExactly(10.5, 12.5, 14.5, 15.0, 58.5, 80.25);
        assertThat(read(run).scores().get(80.25)[0])
                .isCloseTo(Recording.of(NOISE, 120, 1).truth()[0][3_852_000], within(1e-5f));
    }

    @Test
    void otherSettingsAudioOrWeightsAreRefusedAndChangeNothing() throws IOException {
        sampler(run).run(audio(archive), period(0, 10));
        byte[] before = Files.readAllBytes(run.resolve(HOURS.get(0)));
        Path other = Files.createDirectory(dir.resolve("other"));

        assertRefused(sampler(run).hop(seconds(1)), audio(archive), "hop_s is 2.0 there and 1.0 here");
        assertRefused(sampler(run).classes(List.of("orca")), audio(archive), "classes");
        assertRefused(sampler(run), audio(archive).channel(Channel.LEFT), "channel");
        assertRefused(sampler(run), audio(archive).clockOffset(seconds(0)), "clock_offset_s");
        assertRefused(sampler(run), audio(other), "has only moved");
        assertRefused(Scan.into(run), audio(archive), "model is \"sampler\" there");
        Model retrained = windows -> {
            Model.Output output = SAMPLER.run(windows);
            Arrays.stream(output.scores()).forEach(row -> row[0] *= 1.05f);
            return output;
        };
        assertRefused(sampler(run).model("sampler", retrained), audio(archive), "another model");
        Files.delete(run.resolve("scan.json"));
        assertRefused(sampler(run), audio(archive), "no scan.json");
        assertThat(run.resolve(HOURS.get(0))).hasBinaryContent(before);
    }

    @Test
    void aModelOfTheWrongShapeIsRefusedBeforeAnythingIsFetchedOrWritten() {
        try (var bucket = LoopbackBucket.serve(archive)) {
            Clipper.Builder remote = Clipper.builder().archive(Archive.at(bucket.uri()));
            assertRefused(
                    Scan.into(run).model("m", w -> Model.Output.ofScores(new float[2][w.length])), remote, "2 rows");
            assertRefused(Scan.into(run).model("m", w -> new Model.Output(null, null)), remote, "neither");
            assertRefused(sampler(run).classes(List.of("a", "b")), remote, "1 scores");
            assertRefused(Scan.into(run).window(seconds(0.3)), remote, "at least 0.6 s");
            assertThat(bucket.requests()).isEmpty();
        }
        assertThat(run).doesNotExist();
    }

    @Test
    void nanIsAnErrorThatNamesItsWindow() throws IOException {
        var calls = new AtomicInteger();
        Scan scan = sampler(run).batch(5).model("sampler", windows -> {
            Model.Output output = SAMPLER.run(windows);
            output.embedding()[1][0] = calls.incrementAndGet() == 3 ? Float.NaN : 0;
            return output;
        });
        assertRefused(scan, audio(archive), "NaN for orcasound_lab at 2025-09-12T23:59:12Z");
        assertThat(read(run).scores()).hasSize(5);
    }

    @Test
    void aDamagedHourStopsASearchAndIsScannedAgain() throws IOException {
        sampler(run).run(audio(archive), period(0, 120));
        Path file = run.resolve(HOURS.get(1));
        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[whole.length - 350] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, 700), new byte[0])) {
            Files.write(file, damaged);
            assertThatThrownBy(() -> Find.in(run).like(new float[] {1, 0}).run())
                    .hasMessageContaining("is damaged");
            assertThat(sampler(run).run(audio(archive), period(0, 120)).computed())
                    .isEqualTo(29);
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void aFolderWithoutResultsTakesOtherSettingsAndTheRunThatItWasTakenFromStops() throws IOException {
        var calls = new AtomicInteger();
        Scan overtaken = sampler(run).model("first", windows -> {
            if (calls.incrementAndGet() == 2) {
                assertThatCode(() -> sampler(run).hop(seconds(5)).run(audio(archive), period(0, 10)))
                        .doesNotThrowAnyException();
            }
            return SAMPLER.run(windows);
        });
        assertThatThrownBy(() -> overtaken.run(audio(archive), period(0, 10)))
                .hasMessageContaining("now holds another scan");
        assertThat(read(run).scores().keySet()).containsExactly(0.0, 5.0);
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        sampler(run).run(audio(archive), period(0, 10));
        Path settings = run.resolve("scan.json");
        Files.writeString(
                settings, Files.readString(settings).replace("\"schema_version\" : 1", "\"schema_version\" : 2"));
        assertThatThrownBy(() -> sampler(run).run(audio(archive), period(0, 10)))
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> Find.in(run).run()).hasMessageContaining("later release");
    }

    private static void assertRefused(Scan scan, Clipper.Builder audio, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scan.run(audio, period(0, 30)))
                .withMessageContaining(reason);
    }
}
