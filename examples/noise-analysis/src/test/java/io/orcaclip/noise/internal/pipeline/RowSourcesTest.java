package io.orcaclip.noise.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowSourcesTest {
    private static final Instant START = Instant.parse("2025-09-11T23:59:50Z");

    @TempDir
    Path dir;

    @Test
    void reusingAnotherArchivesRowsWarnsOnceUntilTheyAreReplaced() throws IOException {
        var audio = Recording.of(Signal.noiseAndSweep(1), 30, 1, 48_000, true);
        for (String archive : List.of("a", "b")) {
            audio.writeFolder(dir.resolve(archive), "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        }
        assertThat(warnings("a", 5, 15, false)).isEmpty();
        assertThat(warnings("a", 5, 15, false)).isEmpty();
        assertThat(warnings("b", 15, 20, false)).isEmpty();
        assertThat(warnings("b", 5, 20, false)).singleElement().asString().contains("another source", "--force");

        assertThat(warnings("b", 5, 14, true)).isEmpty();
        assertThat(warnings("b", 5, 14, false)).isEmpty();
        assertThat(warnings("b", 5, 15, false)).hasSize(1);
    }

    @Test
    void aPlaylistAtAnotherTimeIsOtherAudio() {
        URI playlist = dir.resolve("p.m3u8").toUri();
        assertThat(RowSources.nameOf(Archive.playlist(playlist, START)))
                .isNotEqualTo(RowSources.nameOf(Archive.playlist(playlist, START.plusSeconds(1))));
    }

    @Test
    void theLastSourceOfEachRowIsKept() {
        var random = new Random(7);
        var truth = new String[40];
        var origins = new RowSources();
        for (int round = 0; round < 300; round++) {
            String name = List.of("a", "b", "c").get(random.nextInt(3));
            int start = random.nextInt(35);
            int end = start + 1 + random.nextInt(5);
            Arrays.fill(truth, start, end, name);
            origins.assign(name, start, end);
            origins = RowSources.parse(origins.toString());
            for (int row = 0; row < truth.length; row++) {
                assertThat(origins.hasOther(name, new Span(row, row + 1)))
                        .isEqualTo(truth[row] != null && !truth[row].equals(name));
            }
        }
    }

    private List<String> warnings(String archive, int from, int to, boolean force) throws IOException {
        var audio = Clipper.builder().archive(Archive.at(dir.resolve(archive)));
        var settings = PsdSettings.builder().bands("1oct").deltaF(10).build();
        var request =
                ClipRequest.feed("orcasound_lab").from(START.plusSeconds(from)).to(START.plusSeconds(to));
        var log = new ByteArrayOutputStream();
        PrintStream stderr = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try (var pipeline = PsdPipeline.open(audio, settings, dir.resolve("root"))) {
            pipeline.run(request, force, done -> {});
        } finally {
            System.setErr(stderr);
        }
        return log.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("reusing"))
                .toList();
    }
}
