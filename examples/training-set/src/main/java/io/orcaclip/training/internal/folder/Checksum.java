package io.orcaclip.training.internal.folder;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Tells whether bytes are still those that were written. */
final class Checksum {
    private Checksum() {}

    static int of(ClipStore.Content content) throws IOException {
        var checked = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
        content.writeTo(checked);
        return (int) checked.getChecksum().getValue();
    }
}
