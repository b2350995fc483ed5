package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredClipTest {
    private static final String DAY = "clips/orcasound_lab/2025/09/12/";

    private Lab lab;
    private Path folder;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
        folder = lab.write(Lab.minute());
    }

    @Test
    void pathAndIdFollowTheDocumentedRule() throws IOException {
        Clip clip = Lab.clip(lab.clipper(), 5, 15);
        assertThat(Lab.files(lab.out()))
                .containsExactly(
                        lab.out().resolve(DAY + "orcasound_lab_20250912T095505_10s.meta.json"),
                        lab.out().resolve(DAY + "orcasound_lab_20250912T095505_10s.wav"));
        // From sha256sum, of the canonical text in docs/outputs.md.
        assertThat(clip.metadata().id()).isEqualTo("ea086a12396837b18e65f4a5fbb57c47aaf2a017c9a3526e05b5e49dd561e4d6");
        assertThat(Files.size(clip.path())).isEqualTo(44 + 2 * 480_000);
        assertThat(Json.parseObject(clip.metadata().toJson()).keySet().stream().map(String::valueOf))
                .containsExactly(
                        "schema_version",
                        "id",
                        "feedId",
                        "feedSlug",
                        "start",
                        "end",
                        "duration_s",
                        "samplerate_hz",
                        "channels",
                        "params",
                        "m3u8_url",
                        "timestamps_confirmed",
                        "segments",
                        "gaps",
                        "padded_frames",
                        "decoder",
                        "ffmpeg_args",
                        "sha256");
    }

    @Test
    void differentClipsNeverShareAPath() {
        URI playlist = folder.resolve("live.m3u8").toUri();
        List<String> keys = new ArrayList<>();
        for (var builder : List.of(
                lab.clipper(),
                lab.clipper().sampleRate(16_000),
                lab.clipper().format(SampleFormat.S24),
                lab.clipper().channel(Channel.LEFT),
                lab.clipper().clockOffset(Duration.ZERO),
                lab.clipper().archive(Archive.playlist(playlist, Lab.ZERO)),
                lab.clipper().archive(Archive.playlist(playlist, Lab.at(1))))) {
            try (Clipper clipper = builder.build()) {
                keys.addAll(List.of(
                        clipper.key(Lab.request(5, 15)),
                        clipper.key(Lab.request(5.5, 15.5)),
                        clipper.key(Lab.request(5, 15.5))));
            }
        }
        assertThat(keys).doesNotHaveDuplicates();
        assertThat(keys.subList(1, keys.size()))
                .allMatch(key -> key.matches(DAY + "orcasound_lab_20250912T095505_10(\\.5)?s_[0-9a-f]{8}\\.wav"));
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void aRerunGivesTheSameBytesWithAnyThreadsZoneAndLocale(Decoder decoder) {
        lab.write(Recording.of(Signal.noiseAndSweep(3), 8, 2, Lab.RATE, true).repeated(5));
        Clip first = Lab.clip(lab.clipper(decoder).threads(1), 5.25, 35);
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
            for (String language : List.of("tr-TR", "ar-EG-u-nu-arab")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                Clip again = Lab.clip(lab.clipper(decoder).threads(9).force(true), 5.25, 35);
                assertThat(again.reused()).isFalse();
                assertThat(again.key()).isEqualTo(first.key());
                assertThat(again.metadata().toJson()).isEqualTo(first.metadata().toJson());
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void anIntactClipIsReusedWithoutARequest() {
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            Clip first = Lab.clip(lab.clipper(), 5, 15);
            Clip again = Lab.clip(lab.clipper().archive(Archive.at(bucket.uri())), 5, 15);
            assertThat(again.reused()).isTrue();
            assertThat(again.metadata()).isEqualTo(first.metadata());
            assertThat(bucket.requests()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flip", "no wav", "no sidecar", "half a sidecar"})
    void aDamagedClipIsCutAgain(String damage) throws IOException {
        Clip clip = Lab.clip(lab.clipper(), 5, 15);
        byte[] wav = Files.readAllBytes(clip.path());
        switch (damage) {
            case "flip" ->
                Files.write(
                        clip.path(),
                        ByteBuffer.wrap(wav.clone()).put(999, (byte) ~wav[999]).array());
            case "no wav" -> Files.delete(clip.path());
            case "no sidecar" -> Files.delete(Path.of(clip.sidecarUri()));
            default -> Lab.truncate(Path.of(clip.sidecarUri()), 500);
        }
        assertThat(Lab.clip(lab.clipper(), 5, 15).reused()).isFalse();
        assertThat(clip.path()).hasBinaryContent(wav);
        assertThat(Path.of(clip.sidecarUri())).hasContent(clip.metadata().toJson());
    }

    @Test
    void aSegmentThatArrivesLateFillsItsGapInTheSameClipper() throws IOException {
        Path late = Files.move(folder.resolve("live001.ts"), lab.root().resolve("late.ts"));
        try (Clipper clipper = lab.clipper().onGap(GapPolicy.SILENCE).build()) {
            Clip holed = clipper.clip(Lab.request(5, 25));
            assertThat(holed.metadata().gaps()).hasSize(1);
            assertThatThrownBy(() -> Lab.clip(lab.clipper(), 5, 25)).isInstanceOf(GapException.class);
            assertThat(ClipStore.directory(lab.out())
                            .holds(holed.key(), holed.metadata().sha256()))
                    .as("a failure loses nothing")
                    .isTrue();
            Files.move(late, folder.resolve("live001.ts"));
            assertThat(clipper.clip(Lab.request(5, 25)).metadata().gaps()).isEmpty();
        }
    }

    @Test
    void aSidecarOfALaterReleaseIsNotOverwritten() throws IOException {
        Clip clip = Lab.clip(lab.clipper(), 5, 15);
        Files.writeString(Path.of(clip.sidecarUri()), "{\"schema_version\": 2}");
        assertThatThrownBy(() -> Lab.clip(lab.clipper(), 5, 15))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("later release");
    }

    @Test
    void aSidecarOfSchemaOneStaysReadable() {
        var metadata = ClipMetadata.parse("""
                {"schema_version": 1, "id": "ab", "feedId": null, "feedSlug": "new_reef", "start": "2025-09-12T10:00:00Z",
                 "end": "2025-09-12T10:00:20.500Z", "duration_s": 20.5, "samplerate_hz": 16000, "channels": 2,
                 "params": {"channel": "both", "clock_offset_s": 2, "format": "s24", "samplerate_hz": 16000},
                 "m3u8_url": "file:///a/live.m3u8",
                 "segments": [{"url": "file:///a/live029.ts", "m3u8_url": "file:///a/live.m3u8", "start": "2025-09-12T09:59:59.500Z",
                   "duration_s": 10.005333, "frame_offset": -8000, "timing": "estimated"}],
                 "gaps": [{"start": "2025-09-12T10:00:09.505333Z", "end": "2025-09-12T10:00:20.500Z", "reason": "segment_missing"}],
                 "decoder": {"ffmpeg_version": "8.0.1", "kind": "embedded"}, "ffmpeg_args": [], "sha256": "cd"}""");
        assertThat(metadata.frames()).isEqualTo(328_000);
        assertThat(metadata.segments())
                .containsExactly(new ClipMetadata.Source(
                        URI.create("file:///a/live029.ts"),
                        URI.create("file:///a/live.m3u8"),
                        Lab.at(299.5),
                        Duration.ofNanos(10_005_333_000L),
                        -8000,
                        Timing.ESTIMATED));
        assertThat(metadata.gaps())
                .containsExactly(new Gap(Lab.request(309.505333, 320.5).window(), Gap.Reason.SEGMENT_MISSING));
    }

    @Test
    void anOutputThatCannotBeAFolderIsOneClearError() throws IOException {
        Files.writeString(lab.out(), "a file");
        assertThatThrownBy(() -> Lab.clip(lab.clipper(), 5, 15))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll("Cannot store", "Clipper.Builder.store");
        assertThat(lab.out()).hasContent("a file");
    }

    @Test
    void aKeyCannotLeaveTheStore() {
        assertThatThrownBy(() -> ClipStore.directory(lab.out()).write("clips/../../x", out -> {}))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aWindowOverTheLimitIsRefusedAtOnceByName() {
        assertThatThrownBy(() -> Lab.clip(lab.clipper(), 0, 86_401))
                .isInstanceOf(LimitException.class)
                .hasMessageContainingAll("24 h", "Clipper.Builder.maxClipDuration");
        assertThatThrownBy(() -> Lab.clip(lab.clipper().maxClipDuration(Duration.ofDays(2)), 0, 86_401))
                .isInstanceOf(GapException.class);
    }

    @Test
    void thePlayerHoldsTheWholeWav() throws IOException {
        Clip clip = Lab.clip(lab.clipper(), 5, 6);
        String data = clip.toHtml().replaceAll(".*<audio controls src=\"data:audio/wav;base64,([^\"]*)\".*", "$1");
        assertThat(clip.path()).hasBinaryContent(Base64.getDecoder().decode(data));
    }
}
