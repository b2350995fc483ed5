package io.orcaclip.training.internal.folder;

import io.orcaclip.clip.ClipStore;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Compares what is written to it with a file, and stops the writer at the first difference. */
final class SameBytes extends OutputStream {
    private static final class Difference extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final InputStream expected;

    private SameBytes(InputStream expected) {
        this.expected = expected;
    }

    /** Returns whether there is a file with exactly this content. */
    static boolean in(Path file, ClipStore.Content content) throws IOException {
        if (!Files.isRegularFile(file)) return false;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            content.writeTo(new SameBytes(in));
            return in.read() < 0;
        } catch (Difference found) {
            return false;
        }
    }

    @Override
    public void write(int value) throws IOException {
        if (expected.read() != (value & 0xff)) throw new Difference();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        byte[] known = expected.readNBytes(length);
        if (!Arrays.equals(known, 0, known.length, bytes, offset, offset + length)) throw new Difference();
    }
}
