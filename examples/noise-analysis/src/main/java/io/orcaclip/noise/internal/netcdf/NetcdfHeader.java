package io.orcaclip.noise.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The header of a classic file (CDF-1 or CDF-2). No size in it is trusted beyond the file's own. */
final class NetcdfHeader {
    static final int HDF5_MAGIC = 0x89484446;

    final int records;
    final Map<String, Object> attributes;
    final Map<String, Variable> variables = new LinkedHashMap<>();
    final Map<String, Long> offsets = new LinkedHashMap<>();
    final long recordBytes;

    private final DataInputStream in;
    private final long fileSize;

    /** Throws {@link IllegalArgumentException} or {@link EOFException} if the file is anything else, or damaged. */
    NetcdfHeader(DataInputStream in, long fileSize) throws IOException {
        this.in = in;
        this.fileSize = fileSize;
        int magic = fileSize < 4 ? 0 : in.readInt();
        int version = magic ^ HeaderWriter.MAGIC;
        if (version != 1 && version != 2) {
            throw new IllegalArgumentException(
                    magic == HDF5_MAGIC
                            ? "it is netCDF-4, and only the classic format is read; convert it with nccopy -k nc6"
                            : "it is not a netCDF file");
        }
        records = count();
        var dimensions = new ArrayList<Dimension>();
        for (int i = list(HeaderWriter.DIMENSIONS); i > 0; i--) {
            dimensions.add(new Dimension(text(), count()));
        }
        attributes = attributes();
        for (int i = list(HeaderWriter.VARIABLES); i > 0; i--) {
            Variable variable = variable(dimensions);
            in.skipNBytes(4);
            variables.put(variable.name(), variable);
            offsets.put(variable.name(), version == 1 ? in.readInt() : in.readLong());
        }
        recordBytes = variables.values().stream()
                .filter(Variable::isInRecords)
                .mapToLong(Variable::paddedBytes)
                .sum();
        offsets.forEach((name, offset) -> require(offset > 0));
    }

    private Variable variable(List<Dimension> all) throws IOException {
        String name = text();
        var dimensions = new ArrayList<Dimension>();
        for (int i = count(); i > 0; i--) {
            int index = count();
            require(index < all.size());
            dimensions.add(all.get(index));
        }
        Map<String, Object> own = attributes();
        var variable = new Variable(name, type(), dimensions, own);
        require(variable.bytes() > 0 && variable.bytes() <= fileSize);
        return variable;
    }

    private Map<String, Object> attributes() throws IOException {
        var found = new LinkedHashMap<String, Object>();
        for (int i = list(HeaderWriter.ATTRIBUTES); i > 0; i--) {
            String name = text();
            DataType type = type();
            found.put(
                    name,
                    type == DataType.CHAR ? text() : type.getAll(ByteBuffer.wrap(padded((long) count() * type.bytes))));
        }
        return found;
    }

    private DataType type() throws IOException {
        int code = in.readInt();
        return Arrays.stream(DataType.values())
                .filter(type -> type.code == code)
                .findFirst()
                .orElseThrow(NetcdfHeader::damaged);
    }

    private int list(int tag) throws IOException {
        int found = in.readInt();
        require(found == tag || found == 0);
        return count();
    }

    private String text() throws IOException {
        return new String(padded(count()), UTF_8);
    }

    private byte[] padded(long length) throws IOException {
        require(length <= Math.min(fileSize, 1 << 28));
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        in.skipNBytes(-length & 3);
        return bytes;
    }

    private int count() throws IOException {
        int count = in.readInt();
        require(count >= 0 && count <= fileSize);
        return count;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw damaged();
        }
    }

    static IllegalArgumentException damaged() {
        return new IllegalArgumentException("it is damaged or cut short");
    }
}
