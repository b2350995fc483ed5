package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Reads the table of a HARP's {@code .x.wav}, which dates each piece of the audio. The layout is that of Scripps' Triton. */
final class HarpChunk {
    private static final int COUNT_AT = 36;
    private static final int TABLE_AT = 56;
    private static final int ENTRY_BYTES = 32;

    /** Pieces are dated to the millisecond. One that starts closer than this to the end of the last continues it. */
    private static final double JOIN_SECONDS = 0.05;

    private HarpChunk() {}

    static void read(Evidence file) throws IOException {
        ByteBuffer harp = file.chunks.chunk("harp");
        if (harp.limit() > 0) {
            readTable(harp, file.chunks.chunk("fmt "), file);
        } else if (file.file.name().endsWith(".x.flac")) {
            file.warn(
                    "it has lost its harp chunk, so a duty cycle would be joined as if unbroken",
                    "use the .x.wav, or encode it with flac --keep-foreign-metadata");
        }
    }

    private static void readTable(ByteBuffer harp, ByteBuffer format, Evidence file) throws IOException {
        int sampleRate = file.sampleRate;
        try {
            // Version 2, which some writers store as a digit, adds four bytes a channel to the head and to each entry.
            int extra = (harp.get(0) & 0x0F) == 2 ? 4 * format.getChar(2) : 0;
            LocalDateTime start = time(harp, TABLE_AT + extra);

            var last = new Recording.Jump(0, 0, Duration.ZERO);
            long frame = 0;
            for (int piece = 0; piece < harp.getChar(COUNT_AT); piece++) {
                int at = TABLE_AT + extra + piece * (ENTRY_BYTES + extra);
                if (harp.getInt(at + 20) != sampleRate) {
                    throw new IOException("its harp chunk gives a sample rate of " + harp.getInt(at + 20)
                            + " Hz, and its WAV header " + sampleRate + " Hz; correct the one that is wrong");
                }
                int gain = Byte.toUnsignedInt(harp.get(at + 24));
                if (gain > 1) {
                    file.warn(
                            "its harp chunk says that its samples were multiplied by " + gain,
                            "include that in --gain, in dB");
                }
                Duration afterStart = Duration.between(start, time(harp, at));
                double pause = afterStart.minus(last.afterStart()).toMillis() / 1e3
                        - (double) (frame - last.frame()) / sampleRate;
                if (Math.abs(pause) >= JOIN_SECONDS) {
                    last = new Recording.Jump(frame, frame, afterStart);
                    file.jumps.add(last);
                }
                frame += Integer.toUnsignedLong(harp.getInt(at + 12)) / format.getChar(12);
            }
            file.starts.add(StatedStart.of("harp chunk", start, ZoneOffset.UTC, StatedStart.Trust.BELOW_USERS_ZONE));
        } catch (IndexOutOfBoundsException | DateTimeException | ArithmeticException e) {
            throw new IOException("its harp chunk is damaged, so its pieces cannot be dated; copy the file again", e);
        }
    }

    private static LocalDateTime time(ByteBuffer harp, int at) {
        return LocalDateTime.of(
                        2000 + Math.floorMod(harp.get(at), 100),
                        harp.get(at + 1),
                        harp.get(at + 2),
                        harp.get(at + 3),
                        harp.get(at + 4),
                        harp.get(at + 5))
                .plus(Duration.ofMillis(harp.getChar(at + 6)));
    }
}
