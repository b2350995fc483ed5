package io.orcaclip.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks the chunks of one WAV file as far as its first sample, and never reads past it. */
final class HeaderParser {
    /**
     * Bytes that no size accounts for are taken for tags up to this many. More than that is audio that was recorded
     * after the header's last patch.
     */
    private static final int STRAY_TAG_BYTES = 4096;

    private record Fmt(int sampleRate, int channels, int sampleBytes, boolean isFloat) {}

    private final InputStream in;
    private final long fileSize;
    private final String messagePrefix;
    private long position;

    HeaderParser(InputStream in, long fileSize, String messagePrefix) {
        this.in = in;
        this.fileSize = fileSize;
        this.messagePrefix = messagePrefix;
    }

    WavHeader parse() throws IOException {
        long riffBytes = readRiffSize();
        long wideDataBytes = -1;
        Fmt fmt = null;
        while (true) {
            ByteBuffer chunk = read(8);
            String id = id(chunk, 0);
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            long next = position + size + (size & 1);
            if (id.equals("data")) {
                if (fmt == null) {
                    throw damaged("no fmt chunk comes before the audio");
                }
                return header(fmt, riffBytes, wideDataBytes >= 0 ? wideDataBytes : size);
            } else if (id.equals("fmt ")) {
                fmt = fmt(read((int) Math.min(size, 40)));
            } else if (id.equals("ds64") && size >= 16) {
                ByteBuffer sizes = read(16);
                riffBytes = sizes.getLong(0);
                wideDataBytes = sizes.getLong(8);
            }
            skipTo(next);
        }
    }

    private long readRiffSize() throws IOException {
        if (fileSize == 0) {
            throw failure("not a WAV file: it is empty");
        }
        ByteBuffer start = read((int) Math.min(12, fileSize));
        String form = start.limit() == 12 && id(start, 8).equals("WAVE") ? id(start, 0) : "";
        return switch (form) {
            case "RIFF", "RF64", "BW64" -> Integer.toUnsignedLong(start.getInt(4));
            case "RIFX" -> throw unsupported("big-endian (RIFX) samples");
            default -> throw failure("not a WAV file: it does not start with a RIFF or RF64 WAVE header");
        };
    }

    private Fmt fmt(ByteBuffer fmt) throws IOException {
        if (fmt.limit() < 16) {
            throw damaged("its fmt chunk has only " + fmt.limit() + " bytes");
        }
        int tag = formatTag(fmt);
        int channels = Short.toUnsignedInt(fmt.getShort(2));
        int sampleRate = fmt.getInt(4);
        int frameBytes = Short.toUnsignedInt(fmt.getShort(12));
        int bits = Short.toUnsignedInt(fmt.getShort(14));
        if (tag != Layout.PCM && tag != Layout.IEEE_FLOAT) {
            throw unsupported("compressed audio (format tag 0x" + Integer.toHexString(tag) + ")");
        }
        if (channels == 0 || sampleRate <= 0) {
            throw damaged(channels + " channels at " + Integer.toUnsignedString(sampleRate) + " Hz");
        }
        int sampleBytes = (bits + 7) / 8;
        // Some writers leave the frame size out or forget the channels. A larger one could mean either alignment.
        if (frameBytes > channels * sampleBytes) {
            throw damaged(channels + " channels of " + bits + " bits do not make frames of " + frameBytes + " bytes");
        }
        boolean isFloat = tag == Layout.IEEE_FLOAT;
        if (isFloat ? bits != 32 && bits != 64 : bits == 0 || bits > 32) {
            throw unsupported(bits + "-bit " + (isFloat ? "floats" : "integers"));
        }
        return new Fmt(sampleRate, channels, sampleBytes, isFloat);
    }

    private int formatTag(ByteBuffer fmt) throws IOException {
        int tag = Short.toUnsignedInt(fmt.getShort(0));
        if (tag != Layout.EXTENSIBLE) {
            return tag;
        }
        if (fmt.limit() < 40) {
            throw damaged("its extensible fmt chunk has only " + fmt.limit() + " bytes");
        }
        if (fmt.getInt(28) != Layout.GUID_MIDDLE || fmt.getLong(32) != Layout.GUID_END) {
            throw unsupported("an unknown sub-format");
        }
        return fmt.getInt(24);
    }

    private WavHeader header(Fmt fmt, long riffBytes, long declared) {
        long present = fileSize - position;
        boolean complete = declared <= present && accountsForTheRest(riffBytes, declared, present - declared);
        long frames = (complete ? declared : present) / ((long) fmt.channels() * fmt.sampleBytes());
        return new WavHeader(
                fmt.sampleRate(), fmt.channels(), 8 * fmt.sampleBytes(), fmt.isFloat(), frames, complete, position);
    }

    /** Whether the bytes after the declared audio are other chunks, and not more audio. */
    private boolean accountsForTheRest(long riffBytes, long declared, long rest) {
        long outsideRiff = fileSize - 8 - riffBytes;
        if (declared == 0) {
            return rest == 0 || (outsideRiff == 0 && rest <= STRAY_TAG_BYTES);
        }
        return rest <= STRAY_TAG_BYTES || Math.abs(outsideRiff) <= STRAY_TAG_BYTES;
    }

    private ByteBuffer read(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        position += length;
        if (bytes.length < length || position > fileSize) {
            throw endsEarly();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void skipTo(long next) throws IOException {
        if (next > fileSize) {
            throw endsEarly();
        }
        try {
            in.skipNBytes(next - position);
        } catch (EOFException e) {
            throw endsEarly();
        }
        position = next;
    }

    private static String id(ByteBuffer bytes, int offset) {
        return ISO_8859_1.decode(bytes.slice(offset, 4)).toString();
    }

    private IOException endsEarly() {
        return damaged("the file ends before its audio begins");
    }

    private IOException damaged(String how) {
        return failure("damaged WAV header: " + how);
    }

    private IOException unsupported(String what) {
        return failure("unsupported WAV: it holds " + what + "; convert it to PCM first, with sox or ffmpeg");
    }

    private IOException failure(String message) {
        return new IOException(messagePrefix + message);
    }
}
