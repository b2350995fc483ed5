package io.orcaclip.hls;

import java.net.URI;
import java.util.Optional;

/**
 * The bytes that a playlist refers to.
 *
 * @param uri the file, resolved against the playlist
 * @param range the part of it, if not all
 */
public record Resource(URI uri, Optional<ByteRange> range) {}
