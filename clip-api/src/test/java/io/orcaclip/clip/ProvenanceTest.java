package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.internal.store.Provenance;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ProvenanceTest {
    private Lab lab;
    private ClipMetadata fromFolder;

    @BeforeEach
    void cutFromAFolder(@TempDir Path root) throws IOException {
        lab = new Lab(Files.createDirectory(root.resolve("a name with 100% spaces")));
        lab.write(Lab.minute());
        fromFolder = Lab.clip(lab.clipper(), 0, 5).metadata();
    }

    /** No clipper is built on the bucket, so nothing here can ask it. */
    @Test
    void onlyItsOwnClipsPassForOrcasoundsBucket() {
        var bucket = new Provenance(Archive.orcasound());
        assertThat(bucket.accepts(Lab.request(0, 5), fromFolder)).isFalse();

        String json = fromFolder
                .toJson()
                .replace(
                        Archive.at(lab.archive()).toString(),
                        Archive.orcasound().toString());
        assertThat(bucket.accepts(Lab.request(0, 5), ClipMetadata.parse(json))).isTrue();
    }

    @Test
    void aClipFromTheSameArchiveIsReusedQuietly() throws IOException {
        assertThat(OtherJvm.warnings(lab.archive().toUri(), lab, 5)).isEmpty();
    }

    @Test
    void aClipThatNoTimestampsWereCheckedForIsReusedWithAWarning() throws IOException {
        Path sidecar = Lab.files(lab.out()).get(0);
        Files.writeString(sidecar, Files.readString(sidecar).replace("\"timestamps_confirmed\": true,", ""));

        assertThat(OtherJvm.warnings(lab.archive().toUri(), lab, 5))
                .singleElement()
                .asString()
                .contains("reusing", "repaired playlist", "Clipper.Builder.force");
        assertThat(Lab.clip(lab.clipper(), 0, 5).metadata().confirmed()).isFalse();
        assertThat(Lab.clip(lab.clipper().force(true), 0, 5).metadata().confirmed())
                .isTrue();
    }

    @Test
    void aClipFromAnotherAddressIsReusedWithAWarning() throws IOException {
        try (var mirror = LoopbackBucket.serve(lab.archive())) {
            assertThat(OtherJvm.warnings(mirror.uri(), lab, 5))
                    .singleElement()
                    .asString()
                    .contains(
                            "reusing a clip that was cut from file:",
                            mirror.uri().toString(),
                            "Clipper.Builder.force");
        }
    }
}
