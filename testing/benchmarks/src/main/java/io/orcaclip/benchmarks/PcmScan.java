package io.orcaclip.benchmarks;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Archive;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Streams an archive twice with {@code pcm}, and copies nothing. Takes the folder, the rate and the seconds. */
final class PcmScan {
    private PcmScan() {}

    /** Prints the second scan's seconds and CPU seconds, the peak megabytes, and the frames. A fourth argument ends it after the first. */
    public static void main(String[] args) throws IOException {
        var request = ClipRequest.feed(Archives.FEED)
                .from(Archives.START)
                .lasting(Duration.ofSeconds(Long.parseLong(args[2])));
        try (var clipper = Clipper.builder()
                .archive(Archive.at(Path.of(args[0])))
                .sampleRate(Integer.parseInt(args[1]))
                .build()) {
            scan(clipper, request);
            if (args.length > 3) {
                return;
            }
            double cpuBefore = ThisProcess.cpuSeconds();
            long began = System.nanoTime();
            long frames = scan(clipper, request);
            System.out.println((System.nanoTime() - began) / 1e9 + " " + (ThisProcess.cpuSeconds() - cpuBefore) + " "
                    + ThisProcess.peakMegabytes() + " " + frames);
        }
    }

    private static long scan(Clipper clipper, ClipRequest request) {
        long frames = 0;
        try (PcmStream pcm = clipper.pcm(request)) {
            for (PcmBlock block : pcm) {
                frames += block.frames();
            }
        }
        return frames;
    }
}
