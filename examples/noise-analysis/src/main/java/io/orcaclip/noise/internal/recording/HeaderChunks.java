package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The RIFF chunks in which recorders describe a file. A FLAC file has them if the encoder was told to keep them. */
final class HeaderChunks {
    static final String FORMAT = "fmt ";
    static final String HARP = "harp";
    static final String TEXT = "LIST";

    /** A harp chunk with the most pieces that it can count is smaller than this. */
    private static final int LARGEST = 1 << 22;

    private static final int FLAC_APPLICATION = 2;
    private static final int FLAC_COMMENTS = 4;

    private final Map<String, byte[]> chunks = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    private HeaderChunks() {}

    /** Reads a file from its first byte. What follows a WAV's audio is read only if the audio can be skipped cheaply. */
    static HeaderChunks read(AudioLocation location, InputStream stream) throws IOException {
        var found = new HeaderChunks();
        var in = new DataInputStream(stream);
        try {
            if (location.isFlac()) {
                found.readFlac(in);
            } else {
                found.readWav(in, location);
            }
        } catch (EOFException cutShort) {
            // The audio's own reader reports that.
        }
        return found;
    }

    private void readWav(DataInputStream in, AudioLocation location) throws IOException {
        in.skipNBytes(12);
        for (long left = location.size() - 12; left >= 8; ) {
            String id = id(in);
            long size = Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
            left -= 8 + size + (size & 1);
            boolean isChunk = id.matches("[ -~]{4}") && left >= -1;
            if (!isChunk || (id.equals("data") && location.entry() != null)) {
                return;
            }
            keepOrSkip(id, size, in);
            in.skipNBytes(size & 1);
        }
    }

    private void readFlac(DataInputStream in) throws IOException {
        for (boolean last = !id(in).equals("fLaC"); !last; ) {
            int header = in.readInt();
            last = header < 0;
            int type = (header >> 24) & 0x7F;
            int size = header & 0xFFFFFF;
            if (type == FLAC_APPLICATION && size >= 12) {
                String application = id(in);
                String id = id(in);
                in.skipNBytes(4);
                keepOrSkip(application.equals("riff") ? id : "", size - 12, in);
            } else {
                keepOrSkip(type == FLAC_COMMENTS ? TEXT : "", size, in);
            }
        }
    }

    private void keepOrSkip(String id, long size, InputStream in) throws IOException {
        if (size > LARGEST
                || text.length() > LARGEST
                || !List.of(FORMAT, HARP, TEXT).contains(id)) {
            in.skipNBytes(size);
        } else if (id.equals(TEXT)) {
            text.append(new String(in.readNBytes((int) size), ISO_8859_1));
        } else {
            chunks.put(id, in.readNBytes((int) size));
        }
    }

    private static String id(InputStream in) throws IOException {
        return new String(in.readNBytes(4), ISO_8859_1);
    }

    Optional<ByteBuffer> chunk(String id) {
        return Optional.ofNullable(chunks.get(id))
                .map(bytes -> ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    }

    /** Returns the comments and tags, with the bytes that frame them. */
    String text() {
        return text.toString();
    }
}
