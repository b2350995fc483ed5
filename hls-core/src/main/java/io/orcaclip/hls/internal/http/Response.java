package io.orcaclip.hls.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;

/** An answer whose body has not been read yet. Closing the body frees the connection. */
record Response(int status, Headers headers, InputStream body) {
    static final long UNKNOWN_LENGTH = -1;

    /** Returns the size of the body as it is sent, if the headers tell it (RFC 9112, 6.3). */
    static long length(int status, Headers headers) throws IOException {
        if (status == 204 || status == 304) {
            return 0;
        }
        String length = headers.first("content-length");
        if (length.isEmpty() || headers.mentions("transfer-encoding", "chunked")) {
            return UNKNOWN_LENGTH;
        }
        for (String repeated : headers.all("content-length")) {
            if (!repeated.equals(length)) {
                throw new ProtocolException("the reply announces two lengths");
            }
        }
        return number(length, 10);
    }

    /** Parses a number that cannot be negative. */
    static long number(String digits, int radix) throws IOException {
        try {
            long number = Long.parseLong(digits, radix);
            if (number >= 0) {
                return number;
            }
        } catch (NumberFormatException e) {
            // Reported below.
        }
        throw new ProtocolException("the reply is not valid HTTP");
    }
}
