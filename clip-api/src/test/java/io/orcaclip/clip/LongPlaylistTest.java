package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A batch reads a day's playlist only up to its rows, unless what comes later could change their time. */
class LongPlaylistTest {
    private static final int ENTRIES = 8000;
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS").withZone(ZoneOffset.UTC);

    @ParameterizedTest
    @CsvSource({
        "none, none, true",
        "real, real, true",
        "none, real, false",
        "repaired, real, false",
        "repaired, repaired, false",
        "real, set back, false",
        "none, damaged, false"
    })
    void aBatchGivesTheClipThatTheWholePlaylistGives(
            String firstHalf, String secondHalf, boolean readsLess, @TempDir Path root) throws IOException {
        var lab = new Lab(root);
        lab.write(Lab.minute(), -400_000, Form.LEGACY);
        Path playlist = lab.write(Lab.minute()).resolve("live.m3u8");
        var text = new StringBuilder("#EXTM3U\n");
        for (int number = 0; number < ENTRIES; number++) {
            text.append(entry(number, number < ENTRIES / 2 ? firstHalf : secondHalf));
        }
        Files.writeString(playlist, text);

        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            var builder = lab.clipper().archive(Archive.at(bucket.uri())).force(true);
            var manifest = Manifest.of(List.of(Manifest.Row.of(Lab.request(12, 19.5), "")));
            String whole;
            try (Clipper clipper = builder.build()) {
                whole = outcome(clipper.clipAll(manifest));
            }
            try (Clipper clipper = builder.build()) {
                // A clipper's first playlist is read whole, which shows whether the server compresses.
                clipper.clip(Lab.request(-399_990, -399_989));
                long before = bucket.bytesSent();

                assertThat(outcome(clipper.clipAll(manifest))).isEqualTo(whole);
                long segments = 3 * Files.size(playlist.resolveSibling("live001.ts")) / 2;
                assertThat(bucket.bytesSent() - before - segments < text.length() / 4)
                        .isEqualTo(readsLess);
            }
        }
    }

    private static String outcome(BatchReport report) {
        BatchReport.Row row = report.rows().get(0);
        return row.clip().map(clip -> clip.metadata().toJson()).orElseGet(row::toString);
    }

    private static String entry(int number, String dates) {
        String date = switch (dates) {
            case "real" -> DATE.format(Lab.at(10.0 * number + 0.3)) + "+0000";
            case "set back" -> DATE.format(Lab.at(10.0 * (number - ENTRIES / 2))) + "+0000";
            case "repaired" -> DATE.format(Lab.at(10.0 * number - 2)) + "Z";
            case "damaged" -> "soon";
            default -> "";
        };
        return "#EXTINF:10.000000,\n" + (date.isEmpty() ? "" : "#EXT-X-PROGRAM-DATE-TIME:" + date + "\n")
                + "live%03d.ts\n".formatted(number);
    }
}
