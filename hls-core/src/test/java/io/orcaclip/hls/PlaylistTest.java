package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaylistTest {
    private static final URI BASE = URI.create("http://127.0.0.1/a/b/live.m3u8");

    private static MediaPlaylist media(String body) {
        return (MediaPlaylist) Playlist.parse("#EXTM3U\n" + body, BASE);
    }

    @Test
    void durationsAreExactWhereADoubleWouldNotBe() {
        var segments = media("#EXTINF:10.005422,\na.ts\n#EXTINF:4000000.000000001\nb.ts\n#EXTINF:3,x,y\nc.ts")
                .segments();
        assertThat(segments)
                .extracting(MediaSegment::duration)
                .containsExactly(
                        Duration.ofNanos(10_005_422_000L), Duration.ofSeconds(4_000_000, 1), Duration.ofSeconds(3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-09-22T00:00:14.675-0700",
                "2026-09-22T00:00:14.675-07:00",
                "2026-09-22T07:00:14.675Z",
                "2026-09-22T09:00:14.6750+02"
            })
    void aDateBelongsToItsSegmentBeforeOrAfterExtinf(String date) {
        String tag = "#EXT-X-PROGRAM-DATE-TIME:" + date + "\n";
        var segments = media("#EXTINF:1,\n" + tag + "a.ts\n#EXTINF:1,\nb.ts\n" + tag + "#EXTINF:1,\nc.ts\n")
                .segments();
        var expected = Optional.of(Instant.parse("2026-09-22T07:00:14.675Z"));
        assertThat(segments).extracting(MediaSegment::date).containsExactly(expected, Optional.empty(), expected);
    }

    @Test
    void aByteOrderMarkLineEndingsAndUnknownTagsChangeNothing() {
        String plain = "#EXTM3U\n#EXT-X-MEDIA-SEQUENCE:7\n#EXTINF:2,\na.ts\n#EXT-X-ENDLIST\n";
        String odd = "\uFEFF"
                + plain.replace("#EXTINF", "\n# note\n#EXT-X-NEW:\"=,\n#EXTINF").replace("\n", " \r\n");
        assertThat(Playlist.parse(odd, BASE)).isEqualTo(Playlist.parse(plain, BASE));
        assertThat(((MediaPlaylist) Playlist.parse(odd, BASE)).segments().get(0).sequence())
                .isEqualTo(7);
    }

    @Test
    void rangesMapsAndMarksApplyToTheRightSegments() {
        var segments = media("""
                #EXT-X-MAP:URI="i,1.mp4",BYTERANGE="700@0"
                #EXTINF:1,
                #EXT-X-BYTERANGE:100@700
                ../m.mp4
                #EXT-X-DISCONTINUITY
                #EXT-X-BYTERANGE:50
                #EXTINF:1,
                ../m.mp4
                #EXT-X-GAP
                #EXT-X-KEY:METHOD=NONE
                #EXTINF:1,
                my file.mp4
                """).segments();
        assertThat(segments.get(1).media())
                .isEqualTo(new Resource(URI.create("http://127.0.0.1/a/m.mp4"), Optional.of(new ByteRange(800, 50))));
        assertThat(segments.get(2).media())
                .isEqualTo(new Resource(URI.create("http://127.0.0.1/a/b/my%20file.mp4"), Optional.empty()));
        assertThat(segments.get(2).init())
                .contains(new Resource(BASE.resolve("i,1.mp4"), Optional.of(new ByteRange(0, 700))));
        assertThat(segments).extracting(MediaSegment::discontinuity).containsExactly(false, true, false);
        assertThat(segments).extracting(MediaSegment::gap).containsExactly(false, false, true);
    }

    @Test
    void aMultivariantPlaylistGivesVariantsAndRenditions() {
        var playlist = (MultivariantPlaylist) Playlist.parse("""
                #EXTM3U
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="g",NAME="Main",DEFAULT=YES,URI="audio.m3u8"
                #EXT-X-STREAM-INF:BANDWIDTH=9,CODECS="avc1.4d, mp4a.40.2",AUDIO="g"
                v.m3u8
                """, BASE);
        assertThat(playlist.variants())
                .containsExactly(new MultivariantPlaylist.Variant(
                        BASE.resolve("v.m3u8"), 9, List.of("avc1.4d", "mp4a.40.2"), Optional.of("g")));
        assertThat(playlist.renditions())
                .containsExactly(new MultivariantPlaylist.Rendition(
                        "AUDIO", "g", "Main", Optional.of(BASE.resolve("audio.m3u8")), true));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#EXTINF:ten,~a.ts | 2 | is not a number",
                "#EXTINF:-1,~a.ts | 2 | is not a number",
                "~a.ts | 3 | no #EXTINF",
                "#EXTINF:1,~#EXTINF:1,~a.ts | 2 | no URI follows",
                "#EXTINF:1,~a.ts~#EXTINF:1, | 4 | no URI follows",
                "#EXT-X-PROGRAM-DATE-TIME:2026-01-01T00:00:00 | 2 | with a zone",
                "#EXT-X-PROGRAM-DATE-TIME:2026-02-30T00:00:00Z | 2 | not a date that exists",
                "#EXTINF:1,~#EXT-X-BYTERANGE:5~a.ts | 3 | no offset",
                "#EXTINF:1,~#EXT-X-BYTERANGE:5@0~a.ts~#EXTINF:1,~#EXT-X-BYTERANGE:5~b.ts | 6 | no offset",
                "#EXTINF:1,~a.ts~#EXTM3U | 4 | a second #EXTM3U",
                "#EXT-X-MAP:BYTERANGE=\"1@0\" | 2 | has no URI",
                "#EXTINF:1,~a.ts~#EXT-X-STREAM-INF:BANDWIDTH=1~b.m3u8 | 5 | segments and variants"
            })
    void errorsNameTheLine(String body, int line, String problem) {
        var error = catchThrowableOfType(HlsException.class, () -> media(body.replace('~', '\n')));
        assertThat(error.kind()).isEqualTo(HlsException.Kind.MALFORMED);
        assertThat(error).hasMessageContaining(BASE + ", line " + line + ":").hasMessageContaining(problem);
    }

    @Test
    void encryptionIsUnsupportedNotMalformed() {
        var error = catchThrowableOfType(HlsException.class, () -> media("#EXT-X-KEY:METHOD=AES-128,URI=\"k\"\n"));
        assertThat(error.kind()).isEqualTo(HlsException.Kind.UNSUPPORTED);
    }

    @Test
    void ofOtherParsersPlaylistsOnlyTheInvalidAndTheEncryptedAreRefused() throws IOException {
        Map<String, HlsException.Kind> refused = new HashMap<>();
        List<Path> files;
        try (Stream<Path> all = Files.walk(Needs.shared("data/playlists"))) {
            files = all.filter(file -> file.toString().endsWith(".m3u8")).toList();
        }
        for (Path file : files) {
            String text = Files.readString(file);
            try {
                Playlist playlist = Playlist.parse(text, BASE);
                int entries = playlist instanceof MediaPlaylist media
                        ? media.segments().size()
                        : ((MultivariantPlaylist) playlist).variants().size();
                assertThat(entries)
                        .as("%s", file)
                        .isEqualTo(text.lines()
                                .filter(line -> line.matches("#(EXTINF|EXT-X-STREAM-INF):.*"))
                                .count());
            } catch (HlsException e) {
                refused.put(file.getFileName().toString(), e.kind());
            }
        }
        assertThat(refused)
                .isEqualTo(Map.of(
                        "negativeDurationMediaPlaylist.m3u8", HlsException.Kind.MALFORMED,
                        "twoMediaPlaylists.m3u8", HlsException.Kind.MALFORMED,
                        "iframe.m3u8",
                                HlsException.Kind
                                        .MALFORMED, // A range without an offset, in a new file: RFC 8216, 4.3.2.2.
                        "playlistWithEncryptedMediaSegments.m3u8", HlsException.Kind.UNSUPPORTED,
                        "playlistWithMultipleEncryptedMediaSegments.m3u8", HlsException.Kind.UNSUPPORTED,
                        "relative-playlist.m3u8", HlsException.Kind.UNSUPPORTED));
    }
}
