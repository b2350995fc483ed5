package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * A box of an MP4 file (ISO/IEC 14496-12, 4.2). A box that runs past its parent is cut to fit.
 *
 * @param start where its header is in the file
 * @param body where its content is
 * @param end where the next box is
 */
record Mp4Box(byte[] file, String type, int start, int body, int end) {
    static Mp4Box root(byte[] file) {
        return new Mp4Box(file, "", 0, 0, file.length);
    }

    /** Returns the content. Reading past its end throws, which the callers take for damage. */
    ByteBuffer content() {
        return ByteBuffer.wrap(file, body, end - body).slice();
    }

    /** Returns the boxes that follow some bytes of this one's own. */
    List<Mp4Box> children(int skip) {
        List<Mp4Box> children = new ArrayList<>();
        ByteBuffer all = ByteBuffer.wrap(file);
        for (long at = (long) body + skip; end - at >= 8; ) {
            int start = (int) at;
            long size = Integer.toUnsignedLong(all.getInt(start));
            int header = size == 1 && end - start >= 16 ? 16 : 8;
            size = header == 16 ? all.getLong(start + 8) : size == 0 ? end - start : size;
            if (size < header) {
                break;
            }
            at += Math.min(size, end - start);
            String name = new String(file, start + 4, 4, StandardCharsets.ISO_8859_1);
            children.add(new Mp4Box(file, name, start, start + header, (int) at));
        }
        return children;
    }

    List<Mp4Box> all(String name) {
        return children(0).stream().filter(box -> box.type.equals(name)).toList();
    }

    /** Follows a path of names, and throws {@link NoSuchElementException} if it leads nowhere. */
    Mp4Box find(String... path) {
        Mp4Box box = this;
        for (String name : path) {
            box = box.all(name).stream().findFirst().orElseThrow();
        }
        return box;
    }
}
