package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Archives.FEED;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An archive in the shape of a real job: one folder a day, each with a day-long playlist. To save room, only the
 * segments that {@link #scatter} has chosen exist, as links to those of one day.
 *
 * @param day the folder whose segments all days share
 * @param secondsPerDay how much audio each folder lists
 */
record Year(Path root, Path day, int days, int secondsPerDay) {
    private static final String NODE = "rpi_" + FEED;
    private static final long FIRST_EPOCH =
            Instant.parse("2025-01-01T08:00:18Z").getEpochSecond();
    private static final int START_DELAY_SECONDS = 2;
    private static final int SEGMENT_SECONDS = 10;

    /** A clip's place: its folder, and how many seconds into that folder's audio it starts. */
    record Window(long epoch, int offsetSeconds, int seconds) {
        Instant start() {
            return Instant.ofEpochSecond(epoch + START_DELAY_SECONDS + offsetSeconds);
        }

        Instant end() {
            return start().plusSeconds(seconds);
        }

        /** The playlist's key within the archive. */
        String playlist() {
            return NODE + "/hls/" + epoch + "/live.m3u8";
        }
    }

    /** Names a year's playlists in the results. */
    static String describe(Form form) {
        return form.name().toLowerCase(Locale.ROOT) + " playlists";
    }

    /** Writes every day's playlist. The recording is that of the segments in {@link #day}. */
    void writePlaylists(Recording recording, Form form) throws IOException {
        for (int n = 0; n < days; n++) {
            Path folder = Files.createDirectories(folder(epoch(n)));
            if (form == Form.LEGACY && n > 0) {
                Files.createLink(folder.resolve("live.m3u8"), folder(epoch(0)).resolve("live.m3u8"));
            } else {
                recording.writePlaylists(folder, epoch(n), form);
                Archives.markEnded(folder.resolve("live.m3u8"));
            }
        }
        Files.writeString(root.resolve(NODE).resolve("latest.txt"), epoch(days - 1) + "\n");
    }

    /** Returns different windows at random times, the same for the same arguments, and adds their segments. */
    List<Window> scatter(int count, int seconds) throws IOException {
        int[] places = new Random(1)
                .ints(0, days * usableSeconds(seconds))
                .distinct()
                .limit(count)
                .toArray();
        List<Window> windows = new ArrayList<>();
        for (int place : places) {
            var window =
                    new Window(epoch(place / usableSeconds(seconds)), 100 + place % usableSeconds(seconds), seconds);
            addSegments(window);
            windows.add(window);
        }
        return windows;
    }

    /** Writes a manifest in which every row has a text. */
    static Path writeManifest(List<Window> windows, Path file) throws IOException {
        String rows = windows.stream()
                .map(window -> FEED + "," + window.start() + "," + window.end() + ",Call at " + window.offsetSeconds())
                .collect(Collectors.joining("\n", "feedSlug,start,end,text\n", "\n"));
        return Files.writeString(file, rows);
    }

    /** Windows keep 100 s from both ends of a folder. */
    private int usableSeconds(int windowSeconds) {
        return secondsPerDay - 200 - windowSeconds;
    }

    private void addSegments(Window window) throws IOException {
        // ffmpeg reads a playlist's first segments before it seeks, and reads on a little past the end.
        Set<Integer> numbers = new TreeSet<>(List.of(0, 1));
        int first = window.offsetSeconds() / SEGMENT_SECONDS;
        int last = (window.offsetSeconds() + window.seconds()) / SEGMENT_SECONDS;
        IntStream.rangeClosed(first - 2, last + 3).forEach(numbers::add);
        for (int number : numbers) {
            String name = String.format(Locale.ROOT, "live%03d.ts", number);
            Path link = folder(window.epoch()).resolve(name);
            if (!Files.exists(link)) {
                Files.createLink(link, day.resolve(name));
            }
        }
    }

    private static long epoch(int day) {
        return FIRST_EPOCH + 86_400L * day;
    }

    private Path folder(long epoch) {
        return root.resolve(NODE + "/hls/" + epoch);
    }
}
