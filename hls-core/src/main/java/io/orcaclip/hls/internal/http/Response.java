package io.orcaclip.hls.internal.http;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.http.HttpHeaders;
import java.util.Locale;

/** An answer whose body has not been read yet. Closing the body frees the connection. */
record Response(int status, HttpHeaders headers, InputStream body) {
    static final long UNKNOWN_LENGTH = -1;

    interface Read {
        int into(byte[] bytes, int offset, int length) throws IOException;
    }

    static Response of(int status, HttpHeaders headers, Closeable connection, Read read) {
        return new Response(status, headers, new InputStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return read.into(into, offset, length);
            }

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public void close() throws IOException {
                connection.close();
            }
        });
    }

    /** Returns whether a header that is a list, such as {@code Content-Encoding}, mentions a word. */
    static boolean mentions(HttpHeaders headers, String name, String word) {
        return headers.allValues(name).toString().toLowerCase(Locale.ROOT).contains(word);
    }

    /** Returns the size of the body as it is sent, if the headers tell it (RFC 9112, 6.3). */
    long length() throws ProtocolException {
        String length =
                status == 204 ? "0" : headers.firstValue("content-length").orElse("");
        if (length.isEmpty() || mentions(headers, "transfer-encoding", "chunked")) {
            return UNKNOWN_LENGTH;
        }
        try {
            return Long.parseUnsignedLong(length) & Long.MAX_VALUE;
        } catch (NumberFormatException e) {
            throw new ProtocolException("the reply is not valid HTTP");
        }
    }
}
