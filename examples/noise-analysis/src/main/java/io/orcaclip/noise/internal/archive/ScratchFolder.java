package io.orcaclip.noise.internal.archive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A temporary folder that is made when first needed, and deleted with its files on closing. */
public final class ScratchFolder implements Closeable {
    private @Nullable Path folder;
    private int count;

    /** Returns a path at which nothing exists yet. */
    public synchronized Path newFile() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("orcaclip-noise");
        }
        return folder.resolve(count++ + ".parquet");
    }

    @Override
    public synchronized void close() throws IOException {
        if (folder != null) {
            try (var files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
            folder = null;
        }
    }
}
