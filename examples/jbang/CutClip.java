///usr/bin/env jbang "$0" "$@" ; exit $?
//JAVA 17+
//DEPS io.orcaclip:clip-api:0.1.0
//DEPS org.slf4j:slf4j-nop:2.0.20
//JAVA_OPTIONS --enable-native-access=ALL-UNNAMED

import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Archive;
import java.net.URI;
import java.nio.file.Path;

/** Cuts a clip into the folder "out", and prints the path of its WAV file. */
public class CutClip {
    public static void main(String[] args) {
        if (args.length < 3 || args.length > 4) {
            System.err.println("usage: CutClip.java FEED START SECONDS [ARCHIVE]");
            System.err.println("as in: CutClip.java orcasound_lab 2025-09-12T10:00:00Z 20 examples/sample-archive");
            System.exit(2);
        }
        try (var clipper = Clipper.builder().archive(archive(args)).build()) {
            var request = ClipRequest.feed(args[0])
                    .from(Times.parse(args[1], null))
                    .lasting(Times.parseDuration(args[2]));
            System.out.println(clipper.clip(request).path());
        } catch (ClipException | IllegalArgumentException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(e instanceof ClipException ? 1 : 2);
        }
    }

    static Archive archive(String[] args) {
        if (args.length == 3) {
            return Archive.orcasound();
        }
        return args[3].contains("://") ? Archive.at(URI.create(args[3])) : Archive.at(Path.of(args[3]));
    }
}
