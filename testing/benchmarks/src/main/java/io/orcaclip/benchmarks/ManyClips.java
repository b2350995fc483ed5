package io.orcaclip.benchmarks;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts so many different short clips with one {@link Clipper}, and prints readings of what its JVM holds. */
final class ManyClips {
    static final List<String> COLUMNS = List.of("Resident memory", "Live heap", "Threads", "Open files");

    private static final int READINGS = 25;

    private ManyClips() {}

    public static void main(String[] args) throws IOException {
        int clips = Integer.parseInt(args[2]);
        try (var clipper = Clipper.builder()
                .archive(Archive.at(URI.create(args[0])))
                .store(ClipStore.directory(Path.of(args[1])))
                .build()) {
            for (int reading = 0; reading < READINGS; reading++) {
                IntStream.range(reading * clips / READINGS, (reading + 1) * clips / READINGS)
                        .parallel()
                        .forEach(n -> cut(clipper, n * 3_590_000L / clips));
                System.out.println(reading());
            }
        }
    }

    private static void cut(Clipper clipper, long fromMillisecond) {
        Clip clip = clipper.clip(ClipRequest.feed(Archives.FEED)
                .from(Archives.START.plusMillis(fromMillisecond))
                .lasting(Duration.ofMillis(500)));
        Bench.require(!clip.reused() && clip.metadata().frames() == Archives.RATE / 2, "wrong clip: " + clip);
    }

    private static String reading() throws IOException {
        // Counted before the collection, whose cleaners could close what was leaked.
        String handles = ThisProcess.threads() + " " + ThisProcess.openFiles();
        double resident = ThisProcess.residentMegabytes();
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        return resident + " " + heap / 1e6 + " " + handles;
    }
}
