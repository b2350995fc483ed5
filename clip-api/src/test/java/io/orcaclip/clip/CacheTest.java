package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each cut here is made by a new clipper, so that only the cache on disk carries anything over. */
class CacheTest {
    private static final Recording OTHER =
            Recording.of(Signal.noiseAndSweep(2), 8, 1).repeated(7);

    private Lab lab;
    private LoopbackBucket bucket;

    @BeforeEach
    void serve(@TempDir Path root) throws IOException {
        lab = new Lab(root);
        bucket = LoopbackBucket.serve(Files.createDirectories(lab.archive()));
    }

    @AfterEach
    void stop() {
        bucket.close();
    }

    private Clipper.Builder cached(Archive archive) {
        return lab.clipper()
                .archive(archive)
                .cache(lab.root().resolve("cache"))
                .limits(Limits.defaults().withAttempts(2));
    }

    private Clipper.Builder cached() {
        return cached(Archive.at(bucket.uri()));
    }

    private List<String> requestsOf(Runnable work) {
        int before = bucket.requests().size();
        work.run();
        return bucket.requests().stream().skip(before).toList();
    }

    private void assertAsFromDisk(int rate, double from, double to) {
        assertThat(Lab.samples(cached().sampleRate(rate), from, to))
                .isEqualTo(Lab.samples(lab.clipper().sampleRate(rate), from, to));
    }

    /** The window's ends lie a frame inside the borders of segments, across which only a resampler reads. */
    @ParameterizedTest
    @EnumSource
    void aSecondCutMakesNoRequestAtAnotherRateOrLength(Form form) {
        lab.write(Lab.minute().repeated(3), 0, form);
        double from = 20.0107;
        double to = 50.0053;
        assertThat(requestsOf(() -> assertAsFromDisk(48_000, from, to))).isNotEmpty();
        Runnable again = () -> {
            assertAsFromDisk(16_000, from, to);
            assertAsFromDisk(48_000, 33, 41);
        };
        assertThat(requestsOf(again)).isEmpty();
        bucket.close();
        again.run();
        assertThatThrownBy(() -> Lab.samples(cached(), 70, 71))
                .isInstanceOf(ArchiveException.class)
                .hasMessageContaining("cannot connect");
    }

    @Test
    void aBatchOverManyFoldersAndPagesIsCutAgainOffline() throws IOException {
        bucket.pageSize(3);
        int day = 86_400;
        IntStream.range(0, 12).forEach(i -> lab.write(Lab.minute(), 3L * i * day, Form.DATED));
        String rows = IntStream.of(7, 0, 11, 3, 4, 9)
                .mapToObj(i -> "orcasound_lab," + Lab.at(3.0 * i * day + 12 + i) + ",10\n")
                .collect(Collectors.joining());
        Manifest manifest =
                Manifest.reader().read(Files.writeString(lab.root().resolve("m.csv"), "feed,start,duration\n" + rows));
        Archive withKey = Archive.at(bucket.uri()).withHeader("X-Key", "open-sesame");
        for (int rate : List.of(48_000, 16_000, 8_000)) {
            List<String> requests = requestsOf(() -> {
                try (Clipper clipper = cached(withKey).sampleRate(rate).build()) {
                    assertThat(clipper.clipAll(manifest).rows(BatchReport.Status.WRITTEN))
                            .hasSize(6);
                }
            });
            assertThat(requests.isEmpty()).isEqualTo(rate != 48_000);
            if (rate == 16_000) {
                bucket.close();
            }
        }
        for (Path file : Lab.files(lab.root())) {
            assertThat(Files.readString(file, ISO_8859_1).contains("open-sesame"))
                    .as("%s has the header", file)
                    .isFalse();
        }
    }

    /** The sizes stand for an absent file, an empty one, and uploads that broke off in and between packets. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 50_000, 400 * 188})
    void aBrokenUploadIsNotKeptWholeOrAsATail(int size) throws IOException {
        Path segment = lab.write(Lab.minute()).resolve("live002.ts");
        byte[] whole = Files.readAllBytes(segment);
        Lab.truncate(segment, Math.max(0, size));
        if (size < 0) {
            Files.delete(segment);
        }
        Lab.samples(cached(), 31, 33);
        assertThat(Lab.gaps(Lab.blocks(cached().onGap(GapPolicy.SILENCE), 15, 35)))
                .hasSize(1);
        Files.write(segment, whole);
        assertAsFromDisk(48_000, 31, 33);
        assertAsFromDisk(48_000, 15, 35);
    }

    @Test
    void audioThatArrivesLateInAnOldFolderOrAsANewOneIsFound() throws IOException {
        Path folder = lab.write(Lab.minute());
        String playlist = Files.readString(folder.resolve("live.m3u8"));
        Files.writeString(folder.resolve("live.m3u8"), playlist.substring(0, playlist.indexOf("live002.ts") + 11));
        for (int late = 3; late < 6; late++) {
            Files.delete(folder.resolve("live00" + late + ".ts"));
        }
        assertThat(Lab.gaps(Lab.blocks(cached().onGap(GapPolicy.SILENCE), 5, 110)))
                .hasSize(1);
        lab.write(Lab.minute());
        lab.write(OTHER, 100, Form.DATED);
        assertAsFromDisk(48_000, 5, 50);
        assertAsFromDisk(48_000, 102, 110);
        assertThat(requestsOf(() -> assertAsFromDisk(16_000, 102, 110))).isEmpty();
    }

    @Test
    void aGapIsCheckedWithTheArchiveAndOfflineComesFromTheCache() {
        lab.write(Lab.minute());
        lab.write(OTHER, 70, Form.LEGACY);
        var gaps = Lab.gaps(Lab.blocks(cached().onGap(GapPolicy.SILENCE), 45, 75));
        Runnable again = () -> assertThat(Lab.gaps(Lab.blocks(cached().onGap(GapPolicy.SILENCE), 45, 75)))
                .hasSize(1)
                .isEqualTo(gaps);
        assertThat(requestsOf(again)).anyMatch(request -> request.endsWith(".m3u8"));
        bucket.flaky(1, 0);
        assertThatThrownBy(again::run).isInstanceOf(ArchiveException.class);
        bucket.close();
        again.run();
    }

    @Test
    void aFolderWithoutAPlaylistIsAskedForOneAgainAndWorksOffline() throws IOException {
        Files.delete(lab.write(Lab.minute()).resolve("live.m3u8"));
        assertAsFromDisk(48_000, 12, 25);
        assertThat(requestsOf(() -> assertAsFromDisk(16_000, 12, 25)))
                .isNotEmpty()
                .allMatch(request -> request.endsWith(".m3u8"));
        bucket.close();
        assertAsFromDisk(16_000, 12, 25);
    }

    @Test
    void ofRecentAudioOnlyTheSegmentsAreKept() {
        long later = Instant.now().getEpochSecond() - 47 * 3600 - Lab.EPOCH;
        lab.write(Lab.minute(), later, Form.DATED);
        assertAsFromDisk(48_000, later + 12.0, later + 25.0);
        assertThat(requestsOf(() -> assertAsFromDisk(16_000, later + 12.0, later + 25.0)))
                .hasSize(2)
                .noneMatch(request -> request.endsWith(".ts"));
    }

    @Test
    void twoArchivesAreKeptApartAndDamagedEntriesAreFetchedAgain() throws IOException {
        Lab.minute().writeFolder(lab.archive().resolve("a"), "rpi_orcasound_lab", Lab.EPOCH, Form.LEGACY);
        OTHER.writeFolder(lab.archive().resolve("b"), "rpi_orcasound_lab", Lab.EPOCH, Form.LEGACY);
        Archive a = Archive.at(bucket.uri().resolve("a/"));
        float[] fromA = Lab.samples(cached(a), 12, 25);
        assertThat(Lab.error(
                        Lab.samples(cached(Archive.at(bucket.uri().resolve("b/"))), 12, 25),
                        Lab.mono(OTHER),
                        Lab.frame(12)))
                .isLessThan(Lab.SAME);
        for (Path file : Lab.files(lab.root().resolve("cache"))) {
            Lab.truncate(file, Files.size(file) - 1);
        }
        Runnable again = () -> assertThat(Lab.samples(cached(a), 12, 25)).isEqualTo(fromA);
        assertThat(requestsOf(again)).isNotEmpty();
        assertThat(requestsOf(again)).isEmpty();
    }

    @Test
    void aLonePlaylistIsAskedForAgainSoThatANewStreamAtItsAddressIsNotMistakenForIt() throws IOException {
        Path folder = lab.write(Lab.minute());
        URI uri = bucket.uri()
                .resolve(lab.archive()
                        .toUri()
                        .relativize(folder.resolve("live.m3u8").toUri()));
        Archive playlist = Archive.playlist(uri, Lab.ZERO);
        Lab.samples(cached(playlist), 12, 25);

        lab.write(OTHER);
        Files.writeString(
                folder.resolve("live.m3u8"), Files.readString(folder.resolve("live.m3u8")) + "#EXT-X-ENDLIST\n");
        Runnable cut =
                () -> assertThat(Lab.error(Lab.samples(cached(playlist), 12, 25), Lab.mono(OTHER), Lab.frame(12)))
                        .isLessThan(Lab.SAME);
        cut.run();
        assertThat(requestsOf(cut)).singleElement().asString().endsWith("live.m3u8");
    }

    @Test
    void fragmentedMp4InByteRangesBehindAMultivariantPlaylistWorksOffline() throws Exception {
        Lab.ffmpeg(
                lab.archive(),
                "-f lavfi -i anoisesrc=d=20:r=48000 -c:a aac -f hls -hls_time 4 -hls_list_size 0 -hls_segment_type fmp4"
                        + " -hls_flags single_file -master_pl_name all.m3u8 audio.m3u8");
        Archive playlist = Archive.playlist(bucket.uri().resolve("all.m3u8"), Lab.ZERO);
        Lab.samples(cached(playlist), 5, 18);
        float[] expected = Lab.samples(lab.clipper().archive(playlist), 13, 17);
        bucket.close();
        assertThat(Lab.samples(cached(playlist), 13, 17)).isEqualTo(expected);
    }
}
