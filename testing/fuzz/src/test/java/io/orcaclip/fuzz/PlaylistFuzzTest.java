package io.orcaclip.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Playlist;
import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.provider.MethodSource;

/** Any text gives a playlist or an {@link HlsException}. */
class PlaylistFuzzTest {
    private static final URI WHERE = URI.create("http://127.0.0.1/node/hls/1/live.m3u8");

    static Stream<byte[]> seeds() {
        return Stream.of("""
                        #EXTM3U
                        #EXT-X-VERSION:3
                        #EXT-X-MEDIA-SEQUENCE:7
                        #EXT-X-TARGETDURATION:10
                        #EXTINF:10.005422,
                        #EXT-X-PROGRAM-DATE-TIME:2026-09-22T00:00:14.675-0700
                        live007.ts
                        #EXTINF:9.984,
                        #EXT-X-PROGRAM-DATE-TIME:2026-09-22T00:00:24.680-0700
                        live008.ts
                        #EXT-X-PROGRAM-DATE-TIME:2026-09-22T00:00:34.000Z
                        #EXTINF:10,
                        live010.ts
                        #EXT-X-ENDLIST
                        """, """
                        #EXTM3U
                        #EXT-X-KEY:METHOD=NONE
                        #EXT-X-MAP:URI="init.mp4",BYTERANGE="700@0"
                        #EXTINF:2.5,A title
                        #EXT-X-BYTERANGE:1000@700
                        ../all.mp4?a=b%20c
                        #EXT-X-DISCONTINUITY
                        #EXT-X-GAP
                        #EXTINF:2
                        #EXT-X-BYTERANGE:1000
                        ../all.mp4?a=b%20c
                        """, """
                        #EXTM3U
                        #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="One",DEFAULT=YES,URI="a/one.m3u8"
                        #EXT-X-STREAM-INF:BANDWIDTH=64000,CODECS="mp4a.40.2,avc1.4d401e",AUDIO="a"
                        http://127.0.0.1/low.m3u8
                        """, "#EXTM3U\n#EXT-X-MEDIA:" + "\0".repeat(80))
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @Timeout(30)
    @FuzzTest
    void parsesAnyText(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        Allocation.requireAtMost(5000L * bytes.length, () -> parse(text));
        // A space at the end of each line means nothing, but keeps the parser off its fast path.
        assertEquals(parse(text.replace("\r", " \r").replace("\n", " \n")), parse(text));
    }

    private static Optional<Playlist> parse(String text) {
        try {
            return Optional.of(Playlist.parse(text, WHERE));
        } catch (HlsException refused) {
            return Optional.empty();
        }
    }
}
