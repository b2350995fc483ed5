package io.orcaclip.noise.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;

/** Reads a classic file a row at a time. A file that is something else, or damaged, gives an {@link IllegalArgumentException}. */
public final class NetcdfReader implements Closeable {
    private final FileChannel channel;
    private final NetcdfHeader header;

    /** Opens a file and checks that it is whole. */
    public NetcdfReader(Path file) throws IOException {
        channel = FileChannel.open(file);
        try {
            header = new NetcdfHeader(
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel))), channel.size());
            for (Variable variable : header.variables.values()) {
                if (offset(variable, rows(variable.name()) - 1) + rowBytes(variable) > channel.size()) {
                    throw NetcdfHeader.damaged();
                }
            }
        } catch (EOFException e) {
            channel.close();
            throw new IllegalArgumentException(NetcdfHeader.damaged().getMessage(), e);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Returns whether a file is netCDF-4, which this class does not read. */
    public static boolean isNetcdf4(Path file) throws IOException {
        try (var in = new DataInputStream(Files.newInputStream(file))) {
            return Files.size(file) >= 4 && in.readInt() == NetcdfHeader.HDF5_MAGIC;
        }
    }

    /** Returns the global attributes, each a {@code String} or a {@code double[]}. */
    public Map<String, Object> attributes() {
        return Collections.unmodifiableMap(header.attributes);
    }

    /** Returns whether there is such a variable. */
    public boolean has(String name) {
        return header.variables.containsKey(name);
    }

    /** Returns a variable, which must be there. */
    public Variable variable(String name) {
        Variable variable = header.variables.get(name);
        if (variable == null) {
            throw new IllegalArgumentException("it has no variable '" + name + "'");
        }
        return variable;
    }

    /** Returns the length of a variable's first dimension. */
    public int rows(String name) {
        Variable variable = variable(name);
        if (variable.dimensions().isEmpty()) {
            return 1;
        }
        return variable.isInRecords()
                ? header.records
                : variable.dimensions().get(0).length();
    }

    /** Returns the numbers at one index of the first dimension. */
    public double[] row(String name, int row) throws IOException {
        return variable(name).type().getAll(read(name, row));
    }

    /** Returns the text at one index of the first dimension. */
    public String text(String name, int row) throws IOException {
        String padded = UTF_8.decode(read(name, row)).toString();
        return padded.substring(0, (padded + '\0').indexOf('\0'));
    }

    /** Returns all of a variable that is not in records. */
    public double[] all(String name) throws IOException {
        Variable variable = variable(name);
        return variable.type().getAll(read(offset(variable, 0), variable.bytes()));
    }

    private ByteBuffer read(String name, int row) throws IOException {
        Variable variable = variable(name);
        return read(offset(variable, Objects.checkIndex(row, rows(name))), rowBytes(variable));
    }

    private ByteBuffer read(long offset, long length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(length));
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, offset + bytes.position()) < 0) {
                throw NetcdfHeader.damaged();
            }
        }
        return bytes.flip();
    }

    private long offset(Variable variable, int row) {
        long stride = variable.isInRecords() ? header.recordBytes : rowBytes(variable);
        return Objects.requireNonNull(header.offsets.get(variable.name())) + row * stride;
    }

    private long rowBytes(Variable variable) {
        return variable.isInRecords() ? variable.bytes() : variable.bytes() / Math.max(1, rows(variable.name()));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
