package io.orcaclip.hls.internal;

import java.net.URI;
import java.util.Optional;

/** A file or a URL, or a range of its bytes. */
public record FilePart(URI uri, Optional<Range> range) {
    public record Range(long offset, long length) {}

    public static FilePart whole(URI uri) {
        return new FilePart(uri, Optional.empty());
    }
}
