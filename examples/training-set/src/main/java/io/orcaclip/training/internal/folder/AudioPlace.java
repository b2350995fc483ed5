package io.orcaclip.training.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the bytes of a sample's audio file lie: in a file of their own, or inside a shard. */
public record AudioPlace(Path file, long offset, long bytes) {
    public static AudioPlace of(Path file) throws IOException {
        return new AudioPlace(file, 0, Files.size(file));
    }

    /** In a shard, a header comes first. */
    boolean isWholeFile() {
        return offset == 0;
    }

    public int checksum() throws IOException {
        return Checksum.of(this::copyTo);
    }

    void copyTo(OutputStream out) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            byte[] buffer = new byte[(int) Math.min(bytes, 1 << 16)];
            for (long left = bytes; left > 0; ) {
                int length = in.read(buffer, 0, (int) Math.min(left, buffer.length));
                if (length < 0) throw new IOException(file + " was cut short during the export. Run it again.");
                out.write(buffer, 0, length);
                left -= length;
            }
        }
    }
}
