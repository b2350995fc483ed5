package io.orcaclip.worker.serve;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What tells one version of a file from the next. The file key catches a replacement within one tick of the clock. */
record Stamp(long size, FileTime modified, @Nullable Object fileKey) {
    static Stamp of(BasicFileAttributes file) {
        return new Stamp(file.size(), file.lastModifiedTime(), file.fileKey());
    }

    String etag() {
        return "\"" + size + "-" + modified.to(TimeUnit.MICROSECONDS) + "-"
                + Integer.toHexString(Objects.hashCode(fileKey)) + "\"";
    }
}
