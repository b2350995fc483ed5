package io.orcaclip.hls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.hls.internal.Tasks;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;

/** A loopback server whose replies are written byte for byte by a test. */
final class ScriptedServer implements AutoCloseable {
    interface Script {
        /** Answers one request, given its line and headers. */
        void answer(String request, Socket socket) throws Exception;
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    final List<Socket> connections = new CopyOnWriteArrayList<>();

    /** Gains a permit for each request that has been answered. */
    final Semaphore answered = new Semaphore(0);

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));

    ScriptedServer(Script script) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket socket = server.accept();
                connections.add(socket);
                inBackground(() -> serve(socket, script));
            }
        });
    }

    static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    /** Writes a whole reply. Each header is a line such as {@code Location: /}. */
    static void reply(Socket socket, int status, String body, String... headers) throws IOException {
        String lines = headers.length == 0 ? "" : String.join("\r\n", headers) + "\r\n";
        write(socket, "HTTP/1.1 " + status + " X\r\n" + lines + "Content-Length: " + body.length() + "\r\n\r\n" + body);
    }

    URI uri(String path) {
        return URI.create("http://127.0.0.1:" + server.getLocalPort() + path);
    }

    private void serve(Socket socket, Script script) throws Exception {
        var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        var request = new StringBuilder();
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            request.append(line).append('\n');
            if (line.isEmpty()) {
                requests.add(request.toString());
                script.answer(request.toString(), socket);
                answered.release();
                request.setLength(0);
            }
        }
    }

    interface Work {
        void run() throws Exception;
    }

    static void inBackground(Work work) {
        Tasks.daemons("scripted")
                .newThread(() -> {
                    try {
                        work.run();
                    } catch (Exception closed) {
                        // One side has hung up, which ends this thread.
                    }
                })
                .start();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : connections) {
            socket.close();
        }
    }
}
