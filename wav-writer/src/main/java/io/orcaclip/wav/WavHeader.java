package io.orcaclip.wav;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a WAV file holds. Reads RIFF, RF64 and BW64, plain or extensible, with any other chunks, and also what a
 * recorder leaves when it loses power: a header that was never patched, or audio that is cut short.
 *
 * <p>Samples are little-endian and interleaved. 8-bit integers are unsigned, wider ones signed.
 *
 * @param sampleRate frames a second
 * @param channels samples in a frame
 * @param bitsPerSample the room that a sample takes: 8, 16, 24 or 32 for integers, 32 or 64 for floats. A sample with
 *     fewer valid bits fills the top of it, so full scale is the same.
 * @param isFloat whether samples are IEEE floats and not integers
 * @param frames how many whole frames the file really holds
 * @param isComplete false if the header's length cannot be right; {@code frames} then follows the file's size
 * @param dataOffset where the first sample is, in bytes from the start of the file
 */
public record WavHeader(
        int sampleRate,
        int channels,
        int bitsPerSample,
        boolean isFloat,
        long frames,
        boolean isComplete,
        long dataOffset) {

    /**
     * Reads the header of a file.
     *
     * @param file a WAV file
     * @return what it holds
     * @throws IOException naming the file, if it cannot be read, is no WAV, is compressed, or ends inside its header
     */
    public static WavHeader read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": a folder, not a WAV file");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return new HeaderParser(in, Files.size(file), file + ": ").parse();
        }
    }

    /**
     * Reads a header from a stream, and leaves the stream open at the first sample.
     *
     * @param in at the first byte of a WAV file
     * @param fileSize the size of the whole file, in bytes
     * @return what the file holds
     * @throws IOException if it cannot be read, is no WAV, is compressed, or ends inside its header
     */
    public static WavHeader read(InputStream in, long fileSize) throws IOException {
        if (fileSize < 0) {
            throw new IllegalArgumentException("the file size must be zero or more, not " + fileSize);
        }
        return new HeaderParser(in, fileSize, "").parse();
    }
}
