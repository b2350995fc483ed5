package io.orcaclip.testarchive;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The playlists of a recording's folder. */
record Playlists(Recording recording, long epoch) {
    private static final int START_DELAY_SECONDS = 2;
    private static final int ROLLING_ENTRIES = 10;
    private static final DateTimeFormatter NODE_DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxx", Locale.ROOT)
            .withZone(ZoneOffset.ofHours(-7));

    void write(Path folder, Form form) throws IOException {
        int first = form == Form.ROLLING ? Math.max(0, recording.segments() - ROLLING_ENTRIES) : 0;
        Files.writeString(folder.resolve("live.m3u8"), text(first, form != Form.LEGACY));
        if (form == Form.ROLLING) {
            Files.writeString(folder.resolve("archive.m3u8"), text(0, true));
        }
    }

    private String text(int first, boolean dated) {
        var text = new StringBuilder("#EXTM3U\n#EXT-X-VERSION:3\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n");
        text.append(dated ? "#EXT-X-TARGETDURATION:10\n" : "#EXT-X-ALLOW-CACHE:YES\n#EXT-X-TARGETDURATION:11\n");
        for (int n = first; n < recording.segments(); n++) {
            long start = recording.segmentStartFrame(n);
            text.append("#EXTINF:")
                    .append(seconds(recording.segmentStartFrame(n + 1) - start, 6))
                    .append(",\n");
            if (dated) {
                Instant date = Instant.ofEpochSecond(epoch + START_DELAY_SECONDS)
                        .plusMillis(seconds(start, 3).unscaledValue().longValueExact());
                text.append("#EXT-X-PROGRAM-DATE-TIME:")
                        .append(NODE_DATE.format(date))
                        .append('\n');
            }
            text.append(n < 10 ? "live00" : n < 100 ? "live0" : "live")
                    .append(n)
                    .append(".ts\n");
        }
        return text.toString();
    }

    private BigDecimal seconds(long frames, int decimals) {
        return BigDecimal.valueOf(frames).divide(BigDecimal.valueOf(recording.rate()), decimals, RoundingMode.HALF_UP);
    }
}
