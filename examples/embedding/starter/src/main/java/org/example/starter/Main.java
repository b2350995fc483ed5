package org.example.starter;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** Cuts twenty seconds from the archive folder that its argument names, into the folder "out". */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        var request = ClipRequest.feed("orcasound_lab")
                .from(Instant.parse("2025-09-12T10:00:00Z"))
                .lasting(Duration.ofSeconds(20));
        try (var clipper = Clipper.builder().archive(Archive.at(Path.of(args[0]))).build()) {
            System.out.println(clipper.clip(request).path());
        }
    }
}
