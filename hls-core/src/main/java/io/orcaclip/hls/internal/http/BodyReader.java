package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.ByteRange;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a response's body into an array: inflated, cut to the requested range, and within the size limit.
 *
 * <p>A large body of unknown size is first only counted, and then read again. That way one over the limit is refused
 * with a clear error, however small the heap is.
 */
final class BodyReader {
    private static final int KEPT_BEFORE_COUNTING = 2 << 20;
    private static final int MOST_ERROR_BYTES = 1 << 16;
    private static final List<String> UNREADABLE_ENCODINGS = List.of("br", "compress", "deflate", "zstd");

    private final Request request;
    private boolean counted;

    BodyReader(Request request) {
        this.request = request;
    }

    /** Returns the body, or null if it was only counted: send the request again, and call this with the new response. */
    byte @Nullable [] read(Response response) throws IOException {
        boolean gzipped = response.headers().mentions("content-encoding", "gzip");
        if (response.status() >= 300) {
            return readErrorPage(response, gzipped);
        }
        String encoding = response.headers().first("content-encoding");
        if (UNREADABLE_ENCODINGS.contains(encoding)) {
            throw new HttpFailure(
                    "the server compresses it with " + encoding, "Serve it with gzip, or uncompressed", null);
        }
        long length = Response.length(response.status(), response.headers());
        // A server that ignores the Range header sends the whole file.
        ByteRange range = response.status() == 206 ? null : request.range();
        // A part of a gzipped file cannot be inflated. The session asks for the whole file then.
        if (!gzipped || response.status() == 206) {
            return range == null ? readAll(response.body(), length) : readRange(response.body(), range);
        }
        byte[] sent = readAll(response.body(), length);
        if (sent == null) {
            return null;
        }
        var inflater = new BodyReader(request);
        byte[] inflated = null;
        while (inflated == null) {
            try (InputStream in = inflating(sent)) {
                inflated = range == null ? inflater.readAll(in, Response.UNKNOWN_LENGTH) : readRange(in, range);
            }
        }
        return inflated;
    }

    private byte @Nullable [] readAll(InputStream body, long length) throws IOException {
        if (length != Response.UNKNOWN_LENGTH) {
            request.limit().check(length, request.uri());
            byte[] bytes = new byte[(int) length];
            if (body.readNBytes(bytes, 0, bytes.length) < length || body.read() >= 0) {
                throw new EOFException("the body's length is not the announced one");
            }
            return bytes;
        }
        var kept = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 14];
        long size = 0;
        for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
            size += count;
            request.limit().check(size, request.uri());
            if (counted || size <= KEPT_BEFORE_COUNTING) {
                kept.write(buffer, 0, count);
            }
        }
        counted |= kept.size() < size;
        return kept.size() < size ? null : kept.toByteArray();
    }

    /** Returns as much of a range as the body has. */
    private static byte[] readRange(InputStream body, ByteRange range) throws IOException {
        for (long left = range.offset(); left > 0; ) {
            long skipped = body.skip(left);
            if (skipped == 0) {
                return new byte[0];
            }
            left -= skipped;
        }
        return body.readNBytes((int) range.length());
    }

    /** An API may explain a failure in the body. Reading it also keeps the connection usable. */
    private static byte[] readErrorPage(Response response, boolean gzipped) throws IOException {
        byte[] start = response.body().readNBytes(MOST_ERROR_BYTES);
        try (InputStream page = gzipped ? inflating(start) : new ByteArrayInputStream(start)) {
            return page.readNBytes(MOST_ERROR_BYTES);
        } catch (IOException damagedOrCutOff) {
            return new byte[0];
        }
    }

    /** Files in a bucket are sometimes labelled as gzip by mistake, so the first bytes decide (RFC 1952, 2.3.1). */
    private static InputStream inflating(byte[] sent) throws IOException {
        var in = new ByteArrayInputStream(sent);
        return sent.length >= 2 && sent[0] == 0x1F && sent[1] == (byte) 0x8B ? new GZIPInputStream(in, 1 << 14) : in;
    }
}
