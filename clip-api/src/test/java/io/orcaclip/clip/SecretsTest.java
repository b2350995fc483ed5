package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsTest {
    @TempDir
    Path root;

    /** The login is the example of RFC 7617. */
    @Test
    void aPasswordInTheAddressIsSentAsBasicAndWrittenNowhere() throws IOException {
        var lab = new Lab(root);
        lab.write(Lab.minute());
        try (var bucket = LoopbackBucket.serve(lab.archive());
                var mirror = new Mirror(bucket)) {
            var archive = Archive.at(URI.create(mirror.uri().toString().replace("//", "//Aladdin:open%20sesame@")));
            var builder = lab.clipper().archive(archive).cache(root.resolve("cache"));

            Lab.clip(builder, 2, 3);
            mirror.status = path -> 403;
            var error = catchThrowableOfType(ArchiveException.class, () -> Lab.clip(builder, 4, 5));

            assertThat(mirror.logins).containsOnly("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
            assertThat(archive + " " + error + error.uri() + everythingStored()).doesNotContain("sesame", "Aladdin");
        }
    }

    @Test
    void theSignaturesOfAPlaylistAndItsSegmentsAreSentAndWrittenNowhere() throws IOException {
        var lab = new Lab(root);
        Path playlist = lab.write(Lab.minute(), 0, Form.DATED).resolve("live.m3u8");
        Files.writeString(
                playlist,
                Files.readString(playlist).replace(".ts", ".ts?Expires=9&Signature=sesame~1") + "#EXT-X-ENDLIST\n");
        Files.delete(playlist.resolveSibling("live003.ts"));
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            URI signed = bucket.uri().resolve(lab.archive().relativize(playlist) + "?node=7&X-Amz-Signature=sesame2");
            var builder = lab.clipper().archive(Archive.playlist(signed)).cache(root.resolve("cache"));

            Clip clip = Lab.clip(builder, 2, 3);
            var error = catchThrowableOfType(GapException.class, () -> Lab.clip(builder, 25, 35));

            assertThat(bucket.requests()).allMatch(request -> request.contains("Signature=sesame"));
            assertThat(clip.metadata().segments().get(0).playlist()).hasQuery("node=7&X-Amz-Signature=***");
            assertThat(error + " " + error.uri() + everythingStored()).doesNotContain("sesame");
            assertThat(Lab.clip(builder, 2, 3).reused()).isTrue();
        }
    }

    private String everythingStored() throws IOException {
        var all = new StringBuilder();
        for (String folder : List.of("out", "cache")) {
            for (Path file : Lab.files(root.resolve(folder))) {
                all.append(Files.readString(file, ISO_8859_1));
            }
        }
        return all.toString();
    }
}
