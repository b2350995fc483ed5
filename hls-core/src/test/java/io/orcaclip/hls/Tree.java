package io.orcaclip.hls;

import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An archive whose segments are placeholders, and a short notation for what a timeline makes of it. */
record Tree(Path root) {
    static final long EPOCH = 1_757_670_898L;
    static final Instant ZERO = Instant.ofEpochSecond(EPOCH + 2);
    static final Feed LAB = Feed.named("orcasound_lab");

    static Instant at(double seconds) {
        return ZERO.plusNanos(Math.round(seconds * 1e6) * 1000);
    }

    static Window window(double from, double to) {
        return new Window(at(from), at(to));
    }

    static String name(int number) {
        return String.format(Locale.ROOT, "live%03d.ts", number);
    }

    static String undated(int first, Object... durations) {
        var text = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:11\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n");
        for (int i = 0; i < durations.length; i++) {
            text.append("#EXTINF:" + durations[i] + ",\n" + name(first + i) + "\n");
        }
        return text.toString();
    }

    /** Ten seconds each, with number 0 at {@code origin}. */
    static String dated(double origin, int... numbers) {
        var text = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:10\n#EXT-X-MEDIA-SEQUENCE:" + numbers[0] + "\n");
        for (int number : numbers) {
            text.append(
                    "#EXTINF:10,\n#EXT-X-PROGRAM-DATE-TIME:" + at(origin + 10 * number) + "\n" + name(number) + "\n");
        }
        return text.toString();
    }

    /** Writes the folder whose audio starts some seconds after {@link #ZERO}; no playlist if it is null. */
    Path folder(long seconds, int files, String playlist) throws IOException {
        Path folder = Files.createDirectories(root.resolve("rpi_orcasound_lab/hls/" + (EPOCH + seconds)));
        for (int number = 0; number < files; number++) {
            Files.writeString(folder.resolve(name(number)), "audio");
        }
        if (playlist != null) {
            Files.writeString(folder.resolve("live.m3u8"), playlist);
        }
        return folder;
    }

    Timeline timeline() {
        return Timeline.of(Archive.at(root));
    }

    List<String> resolve(double from, double to) {
        return describe(timeline(), from, to);
    }

    static List<Span> spans(Timeline timeline, Window window) {
        List<Span> spans = new ArrayList<>();
        timeline.resolve(LAB, window).forEachRemaining(spans::add);
        return spans;
    }

    static List<String> describe(Timeline timeline, double from, double to) {
        return spans(timeline, window(from, to)).stream().map(Tree::describe).toList();
    }

    /** Such as "live001.ts 10-20 SUMMED" or "NOT_RECORDED 20-45". */
    static String describe(Span span) {
        String time =
                seconds(span.window().start()) + "-" + seconds(span.window().end());
        return span instanceof Segment segment
                ? Uris.fileName(segment.media().uri()) + " " + time + " " + segment.timing()
                : ((Gap) span).reason() + " " + time;
    }

    private static String seconds(Instant instant) {
        return BigDecimal.valueOf(Duration.between(ZERO, instant).toNanos(), 9)
                .stripTrailingZeros()
                .toPlainString();
    }
}
