package io.orcaclip.scan.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/**
 * Reads the arrays of a numpy archive in the order in which they are stored, and checks each one's checksum. Damage is
 * a {@link ZipException} or an {@link EOFException}.
 */
final class NpzReader {
    private static final Pattern HEADER = Pattern.compile(
            "\\{'descr': '([^']+)', 'fortran_order': False, 'shape': \\((\\d{1,7}), ?(\\d{0,8})\\), }\\s*");
    /** Small enough to stay in the processor's cache. */
    private static final int CHUNK_BYTES = 1 << 17;

    private record Header(String type, int rows, int columns) {}

    private final ZipInputStream zip;

    NpzReader(InputStream in) {
        this.zip = new ZipInputStream(in);
    }

    long[] times(String name) throws IOException {
        long[] times = new long[seek(name, "<M8\\[us]").rows];
        take(times.length * Long.BYTES).asLongBuffer().get(times);
        zip.closeEntry();
        return times;
    }

    List<String> words(String name) throws IOException {
        Header header = seek(name, "<U\\d\\d?");
        int width = Integer.parseInt(header.type.substring(2));
        ByteBuffer letters = take(header.rows * width * Integer.BYTES);
        zip.closeEntry();
        List<String> words = new ArrayList<>();
        for (int row = 0; row < header.rows; row++) {
            var word = new StringBuilder();
            for (int i = 0; i < width; i++) {
                word.append((char) letters.getInt());
            }
            words.add(word.toString().trim());
        }
        return words;
    }

    /** Hands the wanted rows of a table to a consumer, all in one array that it must copy to keep. */
    void numbers(String name, int rows, int columns, IntPredicate wanted, ObjIntConsumer<float[]> consumer)
            throws IOException {
        Header header = seek(name, "<f[24]");
        if (header.rows != rows || header.columns != columns) {
            throw new ZipException(name + " is not " + rows + " by " + columns);
        }
        boolean isHalves = header.type.equals("<f2");
        int rowBytes = columns * (isHalves ? Short.BYTES : Float.BYTES);
        int chunkRows = 1 + CHUNK_BYTES / Math.max(1, rowBytes);
        ByteBuffer chunk = ByteBuffer.allocate(chunkRows * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
        short[] halves = new short[columns];
        float[] values = new float[columns];
        for (int row = 0; row < rows; row++) {
            if (row % chunkRows == 0) {
                fill(chunk.array(), Math.min(chunkRows, rows - row) * rowBytes);
            }
            if (wanted.test(row)) {
                if (isHalves) {
                    chunk.asShortBuffer().get(row % chunkRows * columns, halves);
                    widen(halves, values);
                } else {
                    chunk.asFloatBuffer().get(row % chunkRows * columns, values);
                }
                consumer.accept(values, row);
            }
        }
        zip.closeEntry();
    }

    private static void widen(short[] halves, float[] values) {
        for (int i = 0; i < halves.length; i++) {
            values[i] = Halves.toFloat(halves[i]);
        }
    }

    private Header seek(String name, String typePattern) throws IOException {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().equals(name + ".npy")) {
                ByteBuffer start = take(NpzWriter.MAGIC.length() + 4);
                int length = Short.toUnsignedInt(start.getShort(NpzWriter.MAGIC.length() + 2));
                Matcher header = HEADER.matcher(new String(take(length).array(), ISO_8859_1));
                if (!header.matches() || !header.group(1).matches(typePattern)) {
                    throw new ZipException(name + " is of the wrong type");
                }
                int columns = header.group(3).isEmpty() ? 1 : Integer.parseInt(header.group(3));
                return new Header(header.group(1), Integer.parseInt(header.group(2)), columns);
            }
        }
        throw new ZipException("it lacks " + name);
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = new byte[count];
        fill(bytes, count);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void fill(byte[] bytes, int count) throws IOException {
        if (zip.readNBytes(bytes, 0, count) < count) {
            throw new EOFException("it is cut short");
        }
    }
}
