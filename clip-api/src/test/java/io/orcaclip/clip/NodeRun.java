package io.orcaclip.clip;

import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A node's folder that a test puts together packet by packet, so that it knows when each sounded. Its methods then make
 * the timestamps, the files and the playlist go wrong in the ways that the real archive's do.
 */
final class NodeRun {
    static final int PACKET = 1024;
    static final double PACKET_SECONDS = (double) PACKET / Lab.RATE;
    static final long FIRST_PTS = 126_000;
    private static final long PACKET_TICKS = 1920;
    private static final DateTimeFormatter NODE_DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxx", Locale.ROOT)
            .withZone(ZoneOffset.ofHours(-7));
    private static final DateTimeFormatter SCRIPT_DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss'.000Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A file and its entry. {@code from} and {@code to} are its packets. */
    static final class File {
        int number;
        int from;
        int to;
        long ptsShift = FIRST_PTS;
        double extinf;
        String date;
        boolean discontinuity;
        boolean listed = true;
        boolean stored = true;
        File content = this;
    }

    final List<File> files = new ArrayList<>();
    private final Recording recording = Recording.of(Signal.noiseAndSweep(12), 96, 1);

    /** When each packet sounded, in packet lengths from the start. */
    private final long[] slots = LongStream.range(0, recording.packets().size()).toArray();

    private final BitSet afresh = new BitSet();

    /** Loses capture just before the packet that would have sounded at a time. Call it before {@link #cut}. */
    NodeRun stall(double at, double seconds) {
        for (int packet = 0; packet < slots.length; packet++) {
            slots[packet] +=
                    slots[packet] * PACKET_SECONDS >= at ? Math.max(1, Math.round(seconds / PACKET_SECONDS)) : 0;
        }
        return this;
    }

    /**
     * Cuts the files, and lists them as a legacy playlist does: a stall at a cut is in no duration.
     *
     * @param onTheGrid whether to cut as ffmpeg does, with short files after a stall until the numbers have caught up
     */
    NodeRun cut(boolean onTheGrid) {
        for (int from = 0; from < slots.length; ) {
            var file = new File();
            file.number = files.size();
            file.from = from;
            double end = onTheGrid ? 10 * (file.number + 1) : seconds(from) + 10;
            for (file.to = from + 1; file.to < slots.length && seconds(file.to) < end - 1e-9; ) {
                file.to++;
            }
            file.extinf = end(file) - start(file);
            files.add(file);
            from = file.to;
        }
        return this;
    }

    /** Dates every entry rightly, with durations that span each stall, as ffmpeg's HLS muxer does. */
    NodeRun dated() {
        for (File file : files) {
            file.date = NODE_DATE.format(Lab.at(start(file) + 0.0005));
            file.extinf = (file.to < slots.length ? seconds(file.to) : end(file)) - start(file);
        }
        return this;
    }

    /** Does what Orcasound's script does to all but the last entries, which keep their real dates. */
    NodeRun repaired(double mean, int realEntries) {
        dated();
        int invented = files.size() - realEntries;
        double first = realEntries == 0 ? -2 : start(files.get(invented)) - invented * mean - 7 * 3600;
        for (File file : files.subList(0, invented)) {
            file.date = SCRIPT_DATE.format(Lab.at(first + file.number * mean));
            file.extinf = mean;
        }
        return this;
    }

    /** Makes the timestamps begin again at one file, and run on from there. */
    NodeRun restartAt(int index) {
        long shift = FIRST_PTS - slots[files.get(index).from] * PACKET_TICKS;
        files.subList(index, files.size()).forEach(file -> file.ptsShift = shift);
        return this;
    }

    NodeRun swap(int one, int other) {
        files.get(one).content = files.get(other);
        files.get(other).content = files.get(one);
        return this;
    }

    NodeRun each(Consumer<File> change) {
        files.forEach(change);
        return this;
    }

    double start(File file) {
        return seconds(file.from);
    }

    double end(File file) {
        return seconds(file.to - 1) + PACKET_SECONDS;
    }

    double end() {
        return end(files.get(files.size() - 1));
    }

    /** Writes the folder, and returns its playlist. */
    Path write(Lab lab) throws IOException {
        Path folder = Files.createDirectories(lab.archive().resolve("rpi_orcasound_lab/hls/" + Lab.EPOCH));
        var playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:11\n");
        for (File file : files) {
            String name = String.format(Locale.ROOT, "live%03d.ts", file.number);
            if (file.stored) {
                File content = file.content;
                Files.write(
                        folder.resolve(name),
                        TsPackets.mux(
                                recording.packets().subList(content.from, content.to),
                                packet -> slots[content.from + packet] * PACKET_TICKS + content.ptsShift));
            }
            if (file.listed) {
                afresh.set(file.from, file.discontinuity && file.ptsShift != FIRST_PTS);
                playlist.append(file.discontinuity ? "#EXT-X-DISCONTINUITY\n" : "")
                        .append(file.date == null ? "" : "#EXT-X-PROGRAM-DATE-TIME:" + file.date + "\n")
                        .append(String.format(Locale.ROOT, "#EXTINF:%.6f,\n%s\n", file.extinf, name));
            }
        }
        return Files.writeString(folder.resolve("live.m3u8"), playlist);
    }

    /** Returns whether samples are the recording's from a frame of true time on. */
    boolean soundedAt(long frame, float[] samples) {
        float[] decoded = recording.truth()[0];
        int packet = Arrays.binarySearch(slots, Math.floorDiv(frame, PACKET));
        int first = packet * PACKET + Math.floorMod(frame, PACKET);
        if (packet < 0 || first + samples.length > decoded.length) {
            return false;
        }
        for (int i = 0; i < samples.length; i++) {
            // A decoder starts afresh at a discontinuity, though this encoder did not.
            if (!afresh.get((first + i) / PACKET) && Math.abs(samples[i] - decoded[first + i]) > Lab.SAME) {
                return false;
            }
        }
        int last = (first + samples.length - 1) / PACKET;
        return slots[last] - slots[packet] == last - packet;
    }

    /** Returns how many frames a block is from its true time, if it is unbroken audio from within 25 ms of that. */
    OptionalInt errorOf(PcmBlock block, double windowStart) {
        float[] samples = block.samples();
        long frame = Lab.frame(windowStart) + block.frameOffset();
        return IntStream.rangeClosed(0, 2 * Lab.frame(0.025))
                .map(i -> i % 2 == 0 ? -i / 2 : (i + 1) / 2)
                .filter(error -> soundedAt(frame + error, samples))
                .findFirst();
    }

    /** Returns the longest stretch of a gap, in seconds, for which there is sound audio in files that pass a test. */
    double audioIn(Gap gap, Predicate<File> usable) {
        double from = (double) Lab.frame(gap.start()) / Lab.RATE;
        double to = (double) Lab.frame(gap.end()) / Lab.RATE;
        double longest = 0;
        double current = 0;
        for (File file : files) {
            for (int packet = file.from; packet < file.to; packet++) {
                boolean inside = usable.test(file) && seconds(packet) >= from && seconds(packet) + PACKET_SECONDS <= to;
                current = !inside
                        ? 0
                        : packet > 0 && slots[packet] == slots[packet - 1] + 1
                                ? current + PACKET_SECONDS
                                : PACKET_SECONDS;
                longest = Math.max(longest, current);
            }
        }
        return longest;
    }

    /** Returns whether the audio runs on from 25 ms before a gap to 25 ms after it. */
    boolean isUnbroken(Gap gap) {
        long from = Math.floorDiv(Lab.frame(gap.start()) - Lab.frame(0.025), PACKET);
        long to = Math.floorDiv(Lab.frame(gap.end()) + Lab.frame(0.025), PACKET);
        return LongStream.rangeClosed(from, to).allMatch(slot -> Arrays.binarySearch(slots, slot) >= 0);
    }

    private double seconds(int packet) {
        return slots[packet] * PACKET_SECONDS;
    }
}
