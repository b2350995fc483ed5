package io.orcaclip.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.cli.Cli;
import io.orcaclip.clip.Clipper;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;

/** Serves one Python clipper, until stdin closes or Python has ended. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        Cli.prepareProcess(Keywords::in);
        System.setProperty("java.awt.headless", "true");
        Clipper.preload();
        // Stdout carries the replies.
        System.setOut(System.err);

        var session = new Session(new ReplyWriter(new FileOutputStream(FileDescriptor.out).getChannel()));
        // A process that native code forked from Python can hold stdin open after Python has ended.
        ProcessHandle.current().parent().ifPresent(python -> {
            var unused = python.onExit().thenRun(() -> exit(session));
        });
        try {
            var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                session.accept(Request.parse(line));
            }
        } finally {
            exit(session);
        }
    }

    private static void exit(Session session) {
        session.stop();
        System.exit(0);
    }
}
