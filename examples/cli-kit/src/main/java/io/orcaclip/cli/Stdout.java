package io.orcaclip.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The process's stdout. It keeps the cause of a failed write, which a {@code PrintStream} throws away. */
final class Stdout extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private volatile @Nullable String failure;

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (Stderr.isTerminal()) {
                Stderr.INSTANCE.eraseStatus();
            }
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
            throw e;
        }
    }

    /** Why results were lost, such as a full disk. A reader that left early, as {@code head} does, lost nothing. */
    Optional<String> failure() {
        return Optional.ofNullable(failure).filter(cause -> !cause.contains("pipe"));
    }
}
