package io.orcaclip.clip;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache changes the cost of a result, never the result, while late and mended uploads arrive and a mirror moves. */
@Timeout(300)
class ChangingArchiveTest {
    private static final Recording MINUTE = Lab.minute();

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void everyAnswerIsThatOfAClipperWithoutACache(long seed) throws IOException {
        var dice = new Random(seed);
        var lab = new Lab(root);
        var finished = new Lab(root.resolve("finished"));
        finished.write(MINUTE, 0, List.of(Form.values()).get(dice.nextInt(Form.values().length)));
        finished.write(MINUTE, 70, Form.LEGACY);
        List<Path> due = new ArrayList<>();
        for (Path file : Lab.files(finished.archive())) {
            Path name = finished.archive().relativize(file);
            boolean lateFolder = seed % 2 == 0 && name.toString().contains("" + (Lab.EPOCH + 70));
            if (lateFolder || !uploadPerhapsBadly(file, lab.archive().resolve(name), dice)) {
                due.add(name);
            }
        }
        Collections.shuffle(due, dice);

        var bucket = LoopbackBucket.serve(lab.archive());
        try (var mirror = new Mirror(bucket)) {
            var plain = lab.clipper()
                    .archive(Archive.at(seed == 3 ? mirror.uri() : bucket.uri()))
                    .onGap(GapPolicy.SILENCE);
            for (int round = 0; round < 12; round++) {
                double from = dice.nextInt(1200) / 10.0;
                ClipRequest request = Lab.request(from, from + 0.5 + dice.nextInt(25));
                assertThat(answers(plain.copy().cache(root.resolve("cache")), request))
                        .as("round %d, %s", round, request)
                        .isEqualTo(answers(plain, request));

                for (int left = dice.nextInt(3); left > 0 && !due.isEmpty(); left--) {
                    Path name = due.remove(0);
                    upload(finished.archive().resolve(name), lab.archive().resolve(name));
                }
                if (seed == 3 && dice.nextBoolean()) {
                    bucket.close();
                    bucket = LoopbackBucket.serve(lab.archive());
                    mirror.target = bucket.uri();
                }
            }
        } finally {
            bucket.close();
        }
    }

    @Test
    void damageThatTheFirstCutDidNotReachIsNotServedOnceItIsMended() throws IOException {
        var lab = new Lab(root);
        Path segment = lab.write(MINUTE).resolve("live002.ts");
        byte[] good = Files.readAllBytes(segment);
        Lab.spoilAFrame(segment);
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            var cached = lab.clipper()
                    .archive(Archive.at(bucket.uri()))
                    .cache(root.resolve("cache"))
                    .sampleRate(16_000);
            Lab.samples(cached, 20.5, 21);
            Files.write(segment, good);

            assertThat(Lab.samples(cached, 3, 35))
                    .isEqualTo(Lab.samples(lab.clipper().sampleRate(16_000), 3, 35));
        }
    }

    /** Returns whether the file is now as it should be. */
    private static boolean uploadPerhapsBadly(Path file, Path to, Random dice) throws IOException {
        upload(file, to);
        int fault = dice.nextInt(10);
        if (fault == 0) {
            Files.delete(to);
        } else if (fault == 1) {
            Lab.truncate(to, Files.size(to) / 2);
        } else if (fault <= 3 && to.toString().endsWith(".ts") && Files.size(to) > 10_000) {
            Lab.spoilAFrame(to);
        }
        return fault > 3;
    }

    private static void upload(Path file, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        Files.copy(file, to, REPLACE_EXISTING);
    }

    private static List<Object> answers(Clipper.Builder builder, ClipRequest request) {
        List<Object> answers = new ArrayList<>();
        try (Clipper clipper = builder.build()) {
            answers.add(clipper.folderEpoch(request.feed(), request.start()));
            answers.add(clipper.playerTime(request.feed(), Lab.EPOCH + 70, Duration.ofSeconds(15)));
            List<PcmBlock> blocks = clipper.pcm(request).stream().toList();
            answers.add(Arrays.hashCode(Lab.samples(blocks)));
            answers.add(Lab.gaps(blocks));
            answers.add(clipper.coverage(request));
        } catch (NoAudioException e) {
            answers.add(e.getMessage());
        }
        return answers;
    }
}
