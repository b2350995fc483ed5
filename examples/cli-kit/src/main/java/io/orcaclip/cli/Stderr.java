package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The process's stderr, with a status line at the bottom that gives way to anything else that is written. */
final class Stderr extends OutputStream {
    static final Stderr INSTANCE = new Stderr(new FileOutputStream(FileDescriptor.err));

    private final OutputStream out;
    private int statusWidth;

    Stderr(OutputStream out) {
        this.out = out;
    }

    /** Java 17 cannot ask whether stderr alone is a terminal, so the launcher says. */
    static boolean isTerminal() {
        return Boolean.getBoolean("orcaclip.terminal");
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        eraseStatus();
        out.write(bytes, offset, length);
    }

    synchronized void showStatus(String text) {
        draw("\r" + text + " ".repeat(Math.max(0, statusWidth - text.length())));
        statusWidth = text.length();
    }

    synchronized void eraseStatus() {
        if (statusWidth > 0) {
            draw("\r" + " ".repeat(statusWidth) + "\r");
            statusWidth = 0;
        }
    }

    private void draw(String text) {
        try {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            // The terminal has gone. The job does not need it.
        }
    }
}
