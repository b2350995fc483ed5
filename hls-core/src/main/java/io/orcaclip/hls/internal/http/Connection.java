package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.Uris;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** A blocking TCP or TLS connection. It rests on a channel, because an interrupt does not wake a plain socket. */
final class Connection {
    private static final int LONGEST_LINE = 1 << 16;

    private final SocketChannel channel;
    final InputStream in;
    final OutputStream out;

    private Connection(SocketChannel channel, Socket socket) throws IOException {
        this.channel = channel;
        this.in = new BufferedInputStream(socket.getInputStream(), 2048);
        this.out = socket.getOutputStream();
    }

    static Connection open(URI uri, Watchdog watchdog) throws IOException {
        // The first call loads the trust store, which must not count as the server's silence.
        SSLSocketFactory tls = Uris.isHttps(uri) ? defaultTls() : null;
        InetSocketAddress address = lookUp(uri, watchdog);
        SocketChannel channel = SocketChannel.open();
        try {
            watchdog.guard(() -> close(channel));
            connect(channel, address);
            watchdog.progress();
            Socket socket = tls == null ? channel.socket() : handshake(tls, channel.socket(), uri);
            return new Connection(channel, socket);
        } catch (IOException | RuntimeException e) {
            close(channel);
            throw e;
        }
    }

    /** Returns the next line of a head or of a chunk's frame, without its line break. */
    String readLine() throws IOException {
        var line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("the server closed it");
            }
            if (line.length() == LONGEST_LINE) {
                throw new ProtocolException("the reply is not valid HTTP");
            }
            if (c != '\r') {
                line.append((char) c);
            }
        }
        return line.toString();
    }

    /** Never blocks, and wakes a thread that waits on this connection. */
    void close() {
        close(channel);
    }

    private static void close(SocketChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            // Nothing more is wanted from it.
        }
    }

    private static SSLSocketFactory defaultTls() throws HttpFailure {
        try {
            return SSLContext.getDefault().getSocketFactory();
        } catch (NoSuchAlgorithmException e) {
            throw new HttpFailure(
                    "TLS cannot be set up (" + e.getCause() + ")", "Check Java's javax.net.ssl properties", e);
        }
    }

    /** A lookup cannot be interrupted, so it gets a thread that can be left behind. */
    private static InetSocketAddress lookUp(URI uri, Watchdog watchdog) throws IOException {
        int port = Uris.port(uri);
        if (port > 0xFFFF) {
            throw new HttpFailure("there is no port " + port, "Check the address", null);
        }
        var lookup = new FutureTask<>(() -> new InetSocketAddress(uri.getHost(), port));
        watchdog.guard(() -> lookup.cancel(false));
        Tasks.daemons("lookup").newThread(lookup).start();
        try {
            return Tasks.await(lookup);
        } catch (CancellationException e) {
            throw new InterruptedIOException("the name lookup was given up");
        }
    }

    /** Every failure here is a {@link ConnectException}, by which callers know that no server was reached. */
    private static void connect(SocketChannel channel, InetSocketAddress address) throws ConnectException {
        try {
            if (address.isUnresolved()) {
                throw new UnknownHostException(address.getHostString());
            }
            channel.socket().setTcpNoDelay(true);
            channel.connect(address);
        } catch (IOException e) {
            var failure = new ConnectException(e.getMessage());
            failure.initCause(e);
            throw failure;
        }
    }

    private static SSLSocket handshake(SSLSocketFactory tls, Socket plain, URI uri) throws IOException {
        String host = uri.getHost().replace("[", "").replace("]", "");
        var socket = (SSLSocket) tls.createSocket(plain, host, Uris.port(uri), true);
        SSLParameters parameters = socket.getSSLParameters();
        // Without this, a socket accepts a trusted certificate for any host.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }
}
