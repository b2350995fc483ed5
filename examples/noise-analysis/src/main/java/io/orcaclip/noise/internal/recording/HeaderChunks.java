package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** The RIFF chunks in which recorders describe a file. A FLAC file has them if the encoder was told to keep them. */
final class HeaderChunks {
    /** A WAV's lists, or a FLAC file's comments. */
    static final String TAGS = "LIST";

    /** A harp chunk with the most pieces that it can count is smaller than this. */
    private static final int MOST_BYTES = 1 << 22;

    /** So many bytes after the audio may be a tag of an unknown kind. */
    private static final int STRAY_BYTES = 4096;

    private static final int FLAC_APPLICATION = 2;
    private static final int FLAC_COMMENTS = 4;

    /** The bytes of a WAV's audio, by its header and in truth. */
    long statedBytes;

    long audioBytes;

    private final Map<String, String> chunks = new HashMap<>();
    private final DataInputStream in;
    private long kept;

    /** Reads a file from its first byte. */
    HeaderChunks(AudioLocation location, InputStream stream) throws IOException {
        in = new DataInputStream(new BufferedInputStream(stream));
        try {
            if (location.isFlac()) {
                readFlac();
            } else {
                readWav(location.size() - 12);
            }
        } catch (EOFException cutShort) {
            // The audio's own reader reports that.
        }
    }

    private void readWav(long length) throws IOException {
        in.skipNBytes(12);
        boolean justAfterAudio = false;
        for (long left = length; left >= 8; ) {
            String id = read(4);
            long size = Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
            left -= 8;
            if (id.equals("data") && audioBytes == 0) {
                statedBytes = chunk("ds64").limit() >= 16 ? chunk("ds64").getLong(8) : size;
                audioBytes = statedBytes < 0 ? left : Math.min(statedBytes, left);
                size = audioBytes;
            } else if (!id.matches("[ -~]{4}") || size > left) {
                boolean isTag = id.startsWith("ID3") || id.equals("APET");
                if (justAfterAudio && !isTag && (left > STRAY_BYTES || audioBytes == 0)) {
                    audioBytes += left + 8; // What follows is no chunk, so the audio goes on.
                }
                return;
            }
            justAfterAudio = id.equals("data");
            left -= size;
            if (left >= 8 || !justAfterAudio) { // Passing over the audio in a zip takes time.
                keepOrSkip(id, size);
                left -= size % 2 == 1 && skipPadding() ? 1 : 0;
            }
        }
    }

    /** Some writers leave out the zero after a chunk of odd size. */
    private boolean skipPadding() throws IOException {
        in.mark(1);
        boolean padded = in.read() == 0;
        if (!padded) {
            in.reset();
        }
        return padded;
    }

    private void readFlac() throws IOException {
        for (boolean last = !FlacInfo.skipToMetadata(in); !last; ) {
            int header = in.readInt();
            last = header < 0;
            int type = (header >> 24) & 0x7F;
            int size = header & 0xFFFFFF;
            if (type == FLAC_APPLICATION && size >= 12) {
                String start = read(12);
                keepOrSkip(start.startsWith("riff") ? start.substring(4, 8) : "data", size - 12L);
            } else {
                keepOrSkip(type == FLAC_COMMENTS ? TAGS : "data", size);
            }
        }
    }

    private void keepOrSkip(String id, long size) throws IOException {
        if (id.equals("data") || kept + size > MOST_BYTES) {
            in.skipNBytes(size);
        } else {
            kept += size + 64; // Empty chunks take room too.
            chunks.merge(id, read((int) size), String::concat);
        }
    }

    private String read(int length) throws IOException {
        return new String(in.readNBytes(length), ISO_8859_1);
    }

    /** Returns a chunk's bytes, which are none if the file lacks it. */
    ByteBuffer chunk(String id) {
        return ByteBuffer.wrap(text(id).getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** As {@link #chunk}, with one character for each byte. */
    String text(String id) {
        return chunks.getOrDefault(id, "");
    }
}
