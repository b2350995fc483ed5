package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Locale;

/** The input of every case: stereo AAC at 48 kHz and 128 kbit/s, in 10 s segments. Each archive is made once a run. */
record Archives(Path parent) {
    static final String FEED = "orcasound_lab";

    /** When the audio of every archive starts. */
    static final Instant START = Instant.parse("2025-09-12T00:00:00Z");

    static final int RATE = 48_000;

    private static final long EPOCH = START.getEpochSecond() - 2;

    /** The playlist's key within an archive. */
    static final String PLAYLIST = "rpi_" + FEED + "/hls/" + EPOCH + "/live.m3u8";

    /** Whole packets and whole segments, so that it repeats exactly. */
    private static final int LOOP_SECONDS = 120;

    /** The root of an archive with one folder of so many seconds, a multiple of 120. */
    Path ofSeconds(int seconds) throws IOException {
        if (seconds % LOOP_SECONDS != 0) {
            throw new IllegalArgumentException(seconds + " s is not a multiple of " + LOOP_SECONDS);
        }
        Path root = parent.resolve("archive-" + seconds);
        if (!Files.exists(root)) {
            Recording.of(Signal.noiseAndSweep(1), LOOP_SECONDS, 2)
                    .repeated(seconds / LOOP_SECONDS)
                    .writeFolder(root, "rpi_" + FEED, EPOCH, Form.LEGACY);
            markEnded(root.resolve(PLAYLIST));
        }
        return root;
    }

    /** Folders of so many seconds each, a multiple of 120, encoded with noise substitution as on real nodes. */
    Year year(Form form, int days, int secondsPerDay) throws IOException {
        Path oneDay = parent.resolve("day-" + secondsPerDay);
        Path root = parent.resolve("year-" + form + "-" + days + "-" + secondsPerDay);
        var year = new Year(root, oneDay.resolve(PLAYLIST).resolveSibling(""), days, secondsPerDay);
        if (!Files.exists(root)) {
            Recording day = Recording.of(Signal.noiseAndSweep(1), LOOP_SECONDS, 2, RATE, true)
                    .repeated(secondsPerDay / LOOP_SECONDS);
            if (!Files.exists(oneDay)) {
                day.writeFolder(oneDay, "rpi_" + FEED, EPOCH, Form.LEGACY);
            }
            year.writePlaylists(day, form);
        }
        return year;
    }

    /** Without this tag, the ffmpeg command takes a playlist for a live one and cannot seek in it. */
    static void markEnded(Path playlist) throws IOException {
        Files.writeString(playlist, "#EXT-X-ENDLIST\n", StandardOpenOption.APPEND);
    }

    /** The segments of {@link #ofSeconds}'s archive, joined in one MPEG-TS file. */
    Path joined(int seconds) throws IOException {
        Path file = parent.resolve("joined-" + seconds + ".ts");
        if (!Files.exists(file)) {
            Path playlist = ofSeconds(seconds).resolve(PLAYLIST);
            try (OutputStream out = Files.newOutputStream(file)) {
                for (int n = 0; n < seconds / 10; n++) {
                    Files.copy(playlist.resolveSibling(String.format(Locale.ROOT, "live%03d.ts", n)), out);
                }
            }
        }
        return file;
    }
}
