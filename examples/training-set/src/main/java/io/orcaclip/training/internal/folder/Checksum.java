package io.orcaclip.training.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Tells whether bytes are still those that were written. */
public final class Checksum {
    private Checksum() {}

    public static int of(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in);
        }
    }

    static int of(InputStream in) throws IOException {
        var checked = new CheckedInputStream(in, new CRC32C());
        checked.transferTo(OutputStream.nullOutputStream());
        return (int) checked.getChecksum().getValue();
    }
}
