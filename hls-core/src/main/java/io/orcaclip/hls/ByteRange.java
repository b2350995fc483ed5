package io.orcaclip.hls;

/**
 * A part of a file.
 *
 * @param offset the first byte, from 0
 * @param length the number of bytes, at least 1
 */
public record ByteRange(long offset, long length) {
    /** Throws {@link IllegalArgumentException} for a negative offset or an empty range. */
    public ByteRange {
        if (offset < 0 || length < 1 || offset + length < 0) {
            throw new IllegalArgumentException("No file has " + length + " bytes from offset " + offset + ".");
        }
    }
}
