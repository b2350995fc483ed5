package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What S3 would answer. */
record Reply(int status, Map<String, String> headers, byte[] body) {
    private static final Pattern RANGE = Pattern.compile("bytes=(?:(\\d{1,18})-(\\d{1,18})?|-(\\d{1,18}))");

    static Reply xml(int status, String xml) {
        return new Reply(status, Map.of("Content-Type", "application/xml"), xml.getBytes(UTF_8));
    }

    static Reply error(int status, String code) {
        return xml(status, "<Error><Code>" + code + "</Code></Error>");
    }

    /** An object, or the part of it that a Range header asks for. A range that does not parse is ignored. */
    static Reply object(Path root, String key, String range) throws IOException {
        Path file = root.resolve(key).normalize();
        if (!file.startsWith(root) || !Files.isRegularFile(file)) {
            return error(404, "NoSuchKey");
        }
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (NoSuchFileException justDeleted) {
            return error(404, "NoSuchKey");
        }
        Matcher asked = RANGE.matcher(range);
        return asked.matches() ? part(bytes, asked) : new Reply(200, Map.of("Accept-Ranges", "bytes"), bytes);
    }

    private static Reply part(byte[] bytes, Matcher range) {
        long first = range.group(1) == null
                ? Math.max(0, bytes.length - Long.parseLong(range.group(3)))
                : Long.parseLong(range.group(1));
        long last = Math.min(bytes.length - 1, range.group(2) == null ? bytes.length : Long.parseLong(range.group(2)));
        if (first > last) {
            return error(416, "InvalidRange");
        }
        return new Reply(
                206,
                Map.of("Content-Range", "bytes " + first + "-" + last + "/" + bytes.length),
                Arrays.copyOfRange(bytes, (int) first, (int) last + 1));
    }
}
