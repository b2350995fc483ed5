package io.orcaclip.clip.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lets a file with far too many rows be refused before it fills the heap. */
final class RowCounter {
    /** Lines that need not be rows: the title, the header and remarks. */
    private static final int ALLOWANCE = 1000;

    private RowCounter() {}

    /** Counts, in constant memory, the lines that end outside quotes and hold a digit. A false result may be wrong. */
    static boolean surelyExceeds(Path file, int rows) {
        long left = (long) rows + ALLOWANCE;
        try {
            if (!Files.isRegularFile(file) || Files.size(file) < 2 * left) return false;
            try (InputStream in = Files.newInputStream(file)) {
                byte[] buffer = new byte[1 << 16];
                boolean quoted = false;
                boolean digit = false;
                for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                    for (int i = 0; i < length; i++) {
                        byte b = buffer[i];
                        if (b == '"') quoted = !quoted;
                        if (b >= '0' && b <= '9') digit = true;
                        if ((b == '\n' || b == '\r') && digit && !quoted) {
                            if (--left < 0) return true;
                            digit = false;
                        }
                    }
                }
            }
        } catch (IOException e) {
            // Reading the table meets the same fault, and explains it.
            return false;
        }
        return false;
    }
}
