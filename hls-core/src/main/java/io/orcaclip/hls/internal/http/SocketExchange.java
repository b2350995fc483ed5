package io.orcaclip.hls.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.hls.internal.Uris;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP/1.1 request and its response (RFC 9112) on a direct connection. It is also the stream of the body.
 *
 * <p>Java's {@code HttpClient} needs two thirds more CPU time for thousands of small downloads, and starts later.
 * {@code HttpURLConnection} cannot be interrupted, and keeps only five connections to a host.
 */
final class SocketExchange extends InputStream {
    private static final int MOST_HEAD_CHARACTERS = 1 << 18;

    /** The JDK keeps a native buffer for each thread, as large as its largest read. */
    private static final int LARGEST_READ = 1 << 16;

    private final Connection connection;
    private final String origin;
    private final Watchdog watchdog;
    private int headCharacters;
    private boolean chunked;
    private boolean endsWithConnection;
    private boolean reusable;

    /** The bytes that remain of the body, or of the current chunk. */
    private long left;

    private SocketExchange(Connection connection, String origin, Watchdog watchdog) {
        this.connection = connection;
        this.origin = origin;
        this.watchdog = watchdog;
    }

    static Response send(URI uri, Map<String, String> headers, byte @Nullable [] upload, Watchdog watchdog)
            throws IOException {
        byte[] head = head(uri, headers, upload);
        String origin = Uris.origin(uri);
        Connection idle = IdleConnections.take(origin);
        if (idle != null) {
            var exchange = new SocketExchange(idle, origin, watchdog);
            try {
                return exchange.send(head, upload);
            } catch (IOException e) {
                // A server may close an idle connection at any time, so that does not count as an attempt.
                if (exchange.headCharacters > 0
                        || watchdog.hasExpired()
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
        return new SocketExchange(Connection.open(uri, watchdog), origin, watchdog).send(head, upload);
    }

    private static byte[] head(URI uri, Map<String, String> headers, byte @Nullable [] upload) {
        String ascii = uri.toASCIIString();
        URI target = ascii.equals(uri.toString()) ? uri : URI.create(ascii);
        var head = new StringBuilder(upload == null ? "GET " : "POST ")
                .append(target.getRawPath().isEmpty() ? "/" : target.getRawPath())
                .append(target.getRawQuery() == null ? "" : "?" + target.getRawQuery())
                .append(" HTTP/1.1\r\nHost: ")
                .append(target.getHost())
                .append(Uris.hasDefaultPort(target) ? "" : ":" + target.getPort())
                .append(upload == null ? "" : "\r\nContent-Length: " + upload.length);
        for (Map.Entry<String, String> header : headers.entrySet()) {
            head.append("\r\n").append(header.getKey()).append(": ").append(header.getValue());
        }
        return head.append("\r\n\r\n").toString().getBytes(ISO_8859_1);
    }

    private Response send(byte[] head, byte @Nullable [] upload) throws IOException {
        watchdog.guard(connection::close);
        try {
            connection.out.write(head);
            if (upload != null) {
                connection.out.write(upload);
            }
            return readHead();
        } catch (IOException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    private Response readHead() throws IOException {
        String statusLine;
        int status;
        Headers headers;
        do { // An interim answer, such as 103 Early Hints, is followed by the real one.
            statusLine = readHeadLine();
            if (!statusLine.startsWith("HTTP/1.") || statusLine.length() < "HTTP/1.1 200".length()) {
                throw new ProtocolException("the reply is not valid HTTP");
            }
            status = (int) Response.number(statusLine.substring(9, 12), 10);
            headers = readHeaders();
        } while (status < 200);
        watchdog.progress();

        long length = Response.length(status, headers);
        chunked = length == Response.UNKNOWN_LENGTH && headers.mentions("transfer-encoding", "chunked");
        endsWithConnection = length == Response.UNKNOWN_LENGTH && !chunked;
        left = endsWithConnection ? Long.MAX_VALUE : Math.max(0, length);
        reusable = statusLine.startsWith("HTTP/1.1") && !headers.mentions("connection", "close");
        return new Response(status, headers, this);
    }

    private Headers readHeaders() throws IOException {
        var headers = new Headers();
        for (String line = readHeadLine(); !line.isEmpty(); line = readHeadLine()) {
            int colon = line.indexOf(':');
            if (colon > 0) {
                headers.add(line.substring(0, colon), line.substring(colon + 1));
            }
        }
        return headers;
    }

    private String readHeadLine() throws IOException {
        String line = connection.readLine();
        headCharacters += line.length() + 1;
        if (headCharacters > MOST_HEAD_CHARACTERS) {
            throw new ProtocolException("the reply's headers do not end");
        }
        return line;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (left == 0 && chunked) {
            beginChunk();
        }
        if (left == 0) {
            return -1;
        }
        int count = connection.in.read(into, offset, (int) Math.min(left, Math.min(length, LARGEST_READ)));
        if (count < 0) {
            if (endsWithConnection) {
                return -1;
            }
            throw new EOFException("the body stops short");
        }
        watchdog.progress();
        left -= count;
        if (left == 0 && chunked && !connection.readLine().isEmpty()) {
            throw new ProtocolException("a chunk is longer than announced");
        }
        return count;
    }

    private void beginChunk() throws IOException {
        left = Response.number(connection.readLine().split(";", -1)[0].strip(), 16);
        if (left == 0) {
            readHeaders();
            chunked = false;
        }
    }

    /** Keeps the connection for the next request if the body was read to its end, and nothing follows it. */
    @Override
    public void close() throws IOException {
        watchdog.stop();
        if (reusable && left == 0 && !chunked && !watchdog.hasExpired() && isDrained()) {
            IdleConnections.add(origin, connection);
        } else {
            connection.close();
        }
    }

    private boolean isDrained() {
        try {
            return connection.in.available() == 0;
        } catch (IOException closed) {
            return false;
        }
    }
}
