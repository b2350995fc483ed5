package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A track of an fMP4 stream, as its initialization section describes it (ISO/IEC 14496-12, 8). Damage makes these
 * methods throw unchecked exceptions.
 *
 * @param timescale its ticks a second
 * @param editStartNanos when its edit list begins to present it
 * @param editSkipTicks the media time that is presented then
 * @param defaultDuration in ticks, for a sample whose fragment states none
 * @param defaultSize likewise, in bytes
 */
record Mp4Track(
        Mp4Box box,
        int id,
        long timescale,
        long editStartNanos,
        long editSkipTicks,
        long defaultDuration,
        int defaultSize) {
    static final int SOUND = 0x736F756E; // "soun"
    static final int VIDEO = 0x76696465; // "vide"

    private static final int AUDIO_ENTRY = 28;

    /** Some streams count from 1970. This is past 2100, and leaves room to add and subtract times. */
    private static final long MAX_SECONDS = 4_200_000_000L;

    /** Returns the first track of a kind, or null. */
    static @Nullable Mp4Track first(Mp4Box movie, int handler) {
        for (Mp4Box track : movie.all("trak")) {
            if (track.find("mdia", "hdlr").content().getInt(8) == handler) {
                return read(movie, track);
            }
        }
        return null;
    }

    /** Returns when a sample is presented, with the edit list applied. */
    long presentationNanos(long mediaTicks) {
        return nanos(Math.subtractExact(mediaTicks, editSkipTicks), timescale) + editStartNanos;
    }

    boolean isShiftedByEdits() {
        return editStartNanos != 0 || editSkipTicks != 0;
    }

    /** Returns null unless the track is AAC. Samples of the other codecs carry their own headers. */
    @Nullable
    AacConfig aacConfig() {
        Mp4Box entry = box.find("mdia", "minf", "stbl", "stsd").children(8).get(0);
        for (Mp4Box child : entry.children(AUDIO_ENTRY)) {
            if (child.type().equals("esds")) {
                return AacConfig.of(child);
            }
        }
        return null;
    }

    private static Mp4Track read(Mp4Box movie, Mp4Box track) {
        int id = (int) fieldAfterDates(track.find("tkhd"));
        long emptyTicks = 0;
        long skipTicks = 0;
        for (Mp4Box edits : track.all("edts").isEmpty()
                ? List.<Mp4Box>of()
                : track.find("edts").all("elst")) {
            // Empty edits delay the track, and the first other edit says where in the media it begins.
            ByteBuffer list = edits.content();
            boolean wide = list.getInt() >> 24 == 1;
            for (int left = list.getInt(); left > 0; left--) {
                long duration = wide ? list.getLong() : Integer.toUnsignedLong(list.getInt());
                long mediaTime = wide ? list.getLong() : list.getInt();
                list.getInt();
                if (mediaTime != -1) {
                    skipTicks = mediaTime;
                    break;
                }
                emptyTicks = Math.addExact(emptyTicks, duration);
            }
        }
        long editStart = emptyTicks == 0 ? 0 : nanos(emptyTicks, fieldAfterDates(movie.find("mvhd")));
        ByteBuffer defaults = ByteBuffer.allocate(20);
        for (Mp4Box each : movie.find("mvex").all("trex")) {
            defaults = each.content().getInt(4) == id ? each.content() : defaults;
        }
        long timescale = fieldAfterDates(track.find("mdia", "mdhd"));
        return new Mp4Track(
                track,
                id,
                timescale,
                editStart,
                skipTicks,
                Integer.toUnsignedLong(defaults.getInt(12)),
                defaults.getInt(16));
    }

    /** Reads the track id of a {@code tkhd}, or the timescale of an {@code mvhd} or {@code mdhd}. */
    private static long fieldAfterDates(Mp4Box header) {
        ByteBuffer content = header.content();
        return Integer.toUnsignedLong(content.getInt(content.get(0) == 1 ? 20 : 12));
    }

    private static long nanos(long ticks, long timescale) {
        long seconds = ticks / timescale;
        if (seconds > MAX_SECONDS || seconds < -MAX_SECONDS) {
            throw new ArithmeticException("no stream lasts " + seconds + " s");
        }
        return seconds * 1_000_000_000 + ticks % timescale * 1_000_000_000 / timescale;
    }
}
