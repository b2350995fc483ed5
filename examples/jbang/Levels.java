///usr/bin/env jbang "$0" "$@" ; exit $?
//JAVA 17+
//DEPS io.orcaclip:clip-api:0.1.0
//DEPS org.slf4j:slf4j-nop:2.0.20
//JAVA_OPTIONS --enable-native-access=ALL-UNNAMED

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Archive;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Streams audio and prints each block's level as CSV. Nothing is stored, so the window can be days long. */
public class Levels {
    public static void main(String[] args) {
        if (args.length < 3 || args.length > 4) {
            System.err.println("usage: Levels.java FEED START SECONDS [ARCHIVE]");
            System.err.println("as in: Levels.java orcasound_lab 2025-09-12T10:00:00Z 300 examples/sample-archive");
            System.exit(2);
        }
        try (var clipper = Clipper.builder().archive(archive(args)).onGap(GapPolicy.SILENCE).build();
                PcmStream pcm = clipper.pcm(ClipRequest.feed(args[0])
                        .from(Times.parse(args[1], null))
                        .lasting(Times.parseDuration(args[2])))) {
            System.out.println("start,end,rms_dbfs");
            for (PcmBlock block : pcm) {
                // A gap has no level: its zeros were never heard.
                String level = block.isAudio() ? String.format(Locale.ROOT, "%.1f", rmsDbfs(block.samples())) : "";
                System.out.println(text(block.start()) + "," + text(block.end()) + "," + level);
            }
        } catch (ClipException | IllegalArgumentException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(e instanceof ClipException ? 1 : 2);
        }
    }

    /** In dB re full scale, where a full-scale sine reads -3. */
    static double rmsDbfs(float[] samples) {
        double squares = 0;
        for (float sample : samples) {
            squares += (double) sample * sample;
        }
        return 10 * Math.log10(squares / samples.length);
    }

    /** To the nearest millisecond. */
    static String text(Instant time) {
        return new DateTimeFormatterBuilder().appendInstant(3).toFormatter().format(time.plusNanos(500_000));
    }

    static Archive archive(String[] args) {
        if (args.length == 3) {
            return Archive.orcasound();
        }
        return args[3].contains("://") ? Archive.at(URI.create(args[3])) : Archive.at(Path.of(args[3]));
    }
}
