package io.orcaclip.scan.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes what {@code numpy.savez} does: an uncompressed zip of {@code .npy} arrays. Equal arrays give equal bytes. */
final class NpzWriter {
    static final String MAGIC = "\u0093NUMPY";
    private static final int ALIGNMENT = 64;
    private static final int BEFORE_HEADER = 10;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ZipOutputStream zip = new ZipOutputStream(bytes);

    void times(String name, List<Long> micros) throws IOException {
        ByteBuffer array = begin("<M8[us]", micros.size() + ",", (long) micros.size() * Long.BYTES);
        micros.forEach(array::putLong);
        add(name, array);
    }

    void words(String name, List<String> words) throws IOException {
        int width = words.stream().mapToInt(String::length).max().orElse(1);
        ByteBuffer array = begin("<U" + width, words.size() + ",", (long) words.size() * width * Integer.BYTES);
        for (String word : words) {
            for (int i = 0; i < width; i++) {
                array.putInt(i < word.length() ? word.charAt(i) : 0);
            }
        }
        add(name, array);
    }

    void numbers(String name, List<float[]> rows, int columns, boolean asHalves) throws IOException {
        int width = asHalves ? Short.BYTES : Float.BYTES;
        ByteBuffer array = begin("<f" + width, rows.size() + ", " + columns, (long) rows.size() * columns * width);
        for (float[] row : rows) {
            for (float value : row) {
                if (asHalves) {
                    array.putShort(Halves.of(value));
                } else {
                    array.putFloat(value);
                }
            }
        }
        add(name, array);
    }

    byte[] finish() throws IOException {
        zip.close();
        return bytes.toByteArray();
    }

    private static ByteBuffer begin(String type, String shape, long dataBytes) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        header += " ".repeat(Math.floorMod(-(BEFORE_HEADER + header.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(Math.toIntExact(BEFORE_HEADER + header.length() + dataBytes))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((MAGIC + "\1\0").getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1));
    }

    private void add(String name, ByteBuffer array) throws IOException {
        var checksum = new CRC32();
        checksum.update(array.flip());
        var entry = new ZipEntry(name + ".npy");
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(array.capacity());
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(array.array(), array.arrayOffset(), array.capacity());
        zip.closeEntry();
    }
}
