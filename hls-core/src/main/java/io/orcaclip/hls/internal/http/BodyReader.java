package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.ByteRange;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Reads a response's body into an array: inflated, cut to the requested range, and within the size limit. */
final class BodyReader {
    private static final int MOST_ERROR_BYTES = 1 << 16;
    private static final int PIECE_BYTES = 1 << 16;
    private static final List<String> UNREADABLE_ENCODINGS = List.of("br", "compress", "deflate", "zstd");

    private BodyReader() {}

    static byte[] read(Request request, Response response) throws IOException {
        boolean gzipped = Response.mentions(response.headers(), "content-encoding", "gzip");
        if (response.status() >= 300) {
            return readErrorPage(response, gzipped);
        }
        String encoding = response.headers().firstValue("content-encoding").orElse("");
        if (UNREADABLE_ENCODINGS.contains(encoding)) {
            throw new HttpFailure(
                    "the server compresses it with " + encoding, "Serve it with gzip, or uncompressed", null);
        }
        long length = response.length();
        // A server that ignores the Range header sends the whole file.
        ByteRange range = response.status() == 206 ? null : request.range();
        // A part of a gzipped file cannot be inflated. The session asks for the whole file then.
        if (!gzipped || response.status() == 206) {
            return range == null ? readAll(request, response.body(), length) : readRange(response.body(), range);
        }
        try (InputStream in = inflating(readAll(request, response.body(), length))) {
            return range == null ? readAll(request, in, Response.UNKNOWN_LENGTH) : readRange(in, range);
        }
    }

    private static byte[] readAll(Request request, InputStream body, long length) throws IOException {
        if (length != Response.UNKNOWN_LENGTH) {
            request.limit().check(length, request.uri());
            byte[] bytes = new byte[(int) length];
            if (body.readNBytes(bytes, 0, bytes.length) < length || body.read() >= 0) {
                throw new EOFException("the body's length is not the announced one");
            }
            return bytes;
        }
        // What the heap cannot hold is only counted, so that a body over the limit is still refused as such.
        long room = Runtime.getRuntime().maxMemory() / 4;
        List<byte[]> pieces = new ArrayList<>();
        long size = 0;
        for (byte[] piece = body.readNBytes(PIECE_BYTES); piece.length > 0; piece = body.readNBytes(PIECE_BYTES)) {
            size += piece.length;
            request.limit().check(size, request.uri());
            if (size <= room) {
                pieces.add(piece);
            }
        }
        if (size > room) {
            throw new OutOfMemoryError("a reply of " + (size >> 20) + " MB does not fit");
        }
        var all = ByteBuffer.allocate((int) size);
        pieces.forEach(all::put);
        return all.array();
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
