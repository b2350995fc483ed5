package io.orcaclip.clip.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.TableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Turns a file into text: Unicode if a byte-order mark or the bytes show it, otherwise Windows-1252. */
public final class TextFile {
    private static final int HEAD_BYTES = 4096;

    private TextFile() {}

    /** The file's text, without byte-order marks, every line ending in {@code \n}. The file may be a pipe. */
    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            Charset charset = detectCharset(file, head);
            byte[] bytes = new SequenceInputStream(new ByteArrayInputStream(head), in).readAllBytes();
            return tidy(decode(file, bytes, charset));
        } catch (IOException e) {
            String reason = Files.isDirectory(file) ? "this is a folder, not a file" : "cannot read: " + e.getMessage();
            if (e instanceof NoSuchFileException) reason = "no such file";
            if (e instanceof AccessDeniedException) reason = "no permission to read this file";
            throw (TableException) new TableException(file, 0, reason).initCause(e);
        }
    }

    private static Charset detectCharset(Path file, byte[] bytes) {
        String head = new String(bytes, ISO_8859_1);
        if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new TableException(
                    file, 0, "this is a workbook or a zip file, not text; save the sheet as CSV UTF-8");
        }
        if (head.startsWith("\u001f\u008b")) {
            throw new TableException(file, 0, "this file is compressed with gzip; unpack it first");
        }
        if (head.startsWith("\u00ff\u00fe\0\0")) return Charset.forName("UTF-32LE");
        if (head.startsWith("\0\0\u00fe\u00ff")) return Charset.forName("UTF-32BE");
        if (head.startsWith("\u00ff\u00fe")) return UTF_16LE;
        if (head.startsWith("\u00fe\u00ff")) return UTF_16BE;

        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) zeros[i % 2]++;
        }
        // Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
        if (zeros[1] > bytes.length / 4 && zeros[0] <= zeros[1] / 20) return UTF_16LE;
        if (zeros[0] > bytes.length / 4 && zeros[1] <= zeros[0] / 20) return UTF_16BE;
        // Zeros alone may be the padding of a fixed-width export.
        if (zeros[0] + zeros[1] > 0 && head.chars().anyMatch(c -> c > 0 && c < '\t')) {
            throw new TableException(file, 0, "this is not a text file; give a CSV or TSV file");
        }
        return UTF_8;
    }

    private static String decode(Path file, byte[] bytes, Charset charset) {
        String lenient = new String(bytes, charset);
        if (lenient.indexOf('\ufffd') < 0) return lenient;
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError()) return lenient;
        int line = lineAtEnd(decoded.flip().toString());

        // Text in a code page hardly ever holds a valid multi-byte sequence. If this does, it is damaged or mixed.
        long valid = lenient.chars().filter(c -> c > 0x7f && c != 0xfffd).count();
        long invalid = lenient.chars().filter(c -> c == 0xfffd).count();
        if (!charset.equals(UTF_8) || lenient.startsWith("\ufeff") || valid * 10 >= invalid) {
            throw new TableException(
                    file,
                    line,
                    "this line is not valid " + charset + ", unlike other parts of the file; retype it, or save the"
                            + " file again as CSV UTF-8");
        }
        String western = new String(bytes, Charset.forName("windows-1252"));
        int nonWestern = firstNonWestern(western);
        if (nonWestern >= 0) {
            throw new TableException(
                    file,
                    lineAtEnd(western.substring(0, nonWestern)),
                    "the text is neither Unicode nor Windows-1252; save the file as CSV UTF-8");
        }
        LoggerFactory.getLogger(TextFile.class)
                .warn(
                        "{} is not UTF-8 and is read as Windows-1252. If line {} comes out wrong, save it as CSV UTF-8.",
                        file,
                        line);
        return western;
    }

    /** Where the text stops looking Western: an undefined byte, or four different non-ASCII characters in a row. */
    private static int firstNonWestern(String text) {
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            run = text.charAt(i) > 0x7f ? run + 1 : 0;
            boolean jumble =
                    run >= 4 && text.substring(i - 3, i + 1).chars().distinct().count() == 4;
            if (jumble || text.charAt(i) == '\ufffd') return i;
        }
        return -1;
    }

    private static int lineAtEnd(String text) {
        return 1 + (int) tidy(text).chars().filter(c -> c == '\n').count();
    }

    /** Joined files have byte-order marks inside; text mode on Windows doubles CR; DOS ends a file with Ctrl-Z. */
    private static String tidy(String text) {
        return text.replace("\ufeff", "")
                .replace("\0", "")
                .replace("\u001a", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
