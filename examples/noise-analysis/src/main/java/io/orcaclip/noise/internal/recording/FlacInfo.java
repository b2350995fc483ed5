package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * A FLAC file's streaminfo block (RFC 9639, section 8.2).
 *
 * @param frames 0 if the encoder never came back to write the length
 */
record FlacInfo(byte[] bytes, int sampleRate, int channels, long frames) {
    private static final int LENGTH = 34;

    /** Returns the frames in the largest block, and so in all but the last where their size is fixed. */
    int blockFrames() {
        return ByteBuffer.wrap(bytes).getChar(2);
    }

    /** Reads the metadata, and leaves the stream at the first audio frame. */
    static FlacInfo read(InputStream stream) throws IOException {
        var in = new DataInputStream(stream);
        int block = skipToMetadata(in) ? in.readInt() : 0;
        if ((block & Integer.MAX_VALUE) != LENGTH) {
            throw new IOException("not a FLAC file: it does not start with fLaC and a streaminfo block");
        }
        byte[] bytes = new byte[LENGTH];
        in.readFully(bytes);
        while (block >= 0) { // The top bit marks the last block.
            block = in.readInt();
            in.skipNBytes(block & 0xFFFFFF);
        }
        long packed = ByteBuffer.wrap(bytes).getLong(10);
        int sampleRate = (int) (packed >>> 44);
        if (sampleRate == 0) {
            throw new IOException("damaged FLAC header: the sample rate is 0");
        }
        return new FlacInfo(bytes, sampleRate, (int) ((packed >>> 41) & 7) + 1, packed & 0xF_FFFF_FFFFL);
    }

    /** Passes over any ID3 tag, and returns whether FLAC's marker follows. */
    static boolean skipToMetadata(DataInputStream in) throws IOException {
        String marker = new String(in.readNBytes(4), ISO_8859_1);
        if (marker.startsWith("ID3")) {
            in.skipNBytes(2);
            long size = 0;
            for (int i = 0; i < 4; i++) {
                size = (size << 7) | in.readUnsignedByte();
            }
            in.skipNBytes(size);
            marker = new String(in.readNBytes(4), ISO_8859_1);
        }
        return marker.equals("fLaC");
    }
}
