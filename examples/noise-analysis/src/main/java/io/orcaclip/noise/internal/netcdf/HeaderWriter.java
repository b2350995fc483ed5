package io.orcaclip.noise.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Encodes the header of a file with 64-bit offsets (CDF-2). */
final class HeaderWriter {
    static final int MAGIC = 0x43444600; // "CDF" and a version byte
    static final int DIMENSIONS = 10;
    static final int VARIABLES = 11;
    static final int ATTRIBUTES = 12;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(bytes);

    private HeaderWriter() {}

    /** The variables' data follow the header in the order given, so those in records must come last. */
    static byte[] encode(int records, Map<String, Object> attributes, List<Variable> variables) throws IOException {
        int length = new HeaderWriter().write(records, attributes, variables, 0).length;
        return new HeaderWriter().write(records, attributes, variables, length);
    }

    private byte[] write(int records, Map<String, Object> attributes, List<Variable> variables, long dataStart)
            throws IOException {
        List<Dimension> dimensions = variables.stream()
                .flatMap(v -> v.dimensions().stream())
                .distinct()
                .toList();
        out.writeInt(MAGIC | 2);
        out.writeInt(records);
        list(DIMENSIONS, dimensions.size());
        for (Dimension dimension : dimensions) {
            text(dimension.name());
            out.writeInt(dimension.length());
        }
        attributes(attributes);
        list(VARIABLES, variables.size());
        long offset = dataStart;
        for (Variable variable : variables) {
            text(variable.name());
            out.writeInt(variable.dimensions().size());
            for (Dimension dimension : variable.dimensions()) {
                out.writeInt(dimensions.indexOf(dimension));
            }
            attributes(variable.attributes());
            out.writeInt(variable.type().code);
            out.writeInt(Math.toIntExact(variable.paddedBytes()));
            out.writeLong(offset);
            offset += variable.paddedBytes();
        }
        return bytes.toByteArray();
    }

    private void attributes(Map<String, Object> attributes) throws IOException {
        list(ATTRIBUTES, attributes.size());
        for (var attribute : attributes.entrySet()) {
            text(attribute.getKey());
            Object value = attribute.getValue();
            if (value instanceof String text) {
                out.writeInt(DataType.CHAR.code);
                text(text);
            } else if (value instanceof byte[] small) {
                out.writeInt(DataType.BYTE.code);
                counted(small);
            } else if (value instanceof Integer whole) {
                out.writeInt(DataType.INT.code);
                out.writeInt(1);
                out.writeInt(whole);
            } else {
                double[] numbers = value instanceof Double one ? new double[] {one} : (double[]) value;
                out.writeInt(DataType.DOUBLE.code);
                out.writeInt(numbers.length);
                for (double number : numbers) {
                    out.writeDouble(number);
                }
            }
        }
    }

    private void list(int tag, int count) throws IOException {
        out.writeInt(count == 0 ? 0 : tag);
        out.writeInt(count);
    }

    private void text(String text) throws IOException {
        counted(text.getBytes(UTF_8));
    }

    private void counted(byte[] content) throws IOException {
        out.writeInt(content.length);
        out.write(content);
        out.write(new byte[-content.length & 3]);
    }
}
