package io.orcaclip.noise.internal.netcdf;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes the classic format with 64-bit offsets, which every netCDF reader opens. Records wait in a temporary file, so
 * the header and the fixed variables, which precede them, can depend on all of them.
 */
public final class NetcdfWriter implements Closeable {
    /** A variable and its content: a {@code String}, {@code Number} or {@code double[]}. */
    public record Data(Variable variable, Object value) {}

    private final FileChannel spool;
    private final OutputStream spooled;
    private List<Variable> inRecords = List.of();
    private int records;

    /** Keeps the records in {@code folder} until closed. */
    public NetcdfWriter(Path folder) throws IOException {
        spool = FileChannel.open(Files.createTempFile(folder, ".records", null), READ, WRITE, DELETE_ON_CLOSE);
        spooled = new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16);
    }

    /** Adds a record. Every record must have the same variables, two or more, in the same order. */
    public void append(List<Data> record) throws IOException {
        if (records == 0) {
            inRecords = record.stream().map(Data::variable).toList();
        }
        for (Data data : record) {
            spooled.write(data.variable().encode(data.value()));
        }
        records = Math.incrementExact(records);
    }

    /** Writes the whole file. */
    public void writeTo(OutputStream out, Map<String, Object> attributes, List<Data> fixed) throws IOException {
        var variables = new ArrayList<Variable>();
        fixed.forEach(data -> variables.add(data.variable()));
        variables.addAll(inRecords);
        out.write(HeaderWriter.encode(records, attributes, variables));
        for (Data data : fixed) {
            out.write(data.variable().encode(data.value()));
        }
        spooled.flush();
        Channels.newInputStream(spool.position(0)).transferTo(out);
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
