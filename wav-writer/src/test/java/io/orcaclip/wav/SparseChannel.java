package io.orcaclip.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A file in memory that keeps only its pages that are not all zeros, so 4 GiB of silence cost nothing. */
final class SparseChannel implements SeekableByteChannel {
    private static final int PAGE = 64 * 1024;
    private static final byte[] ZEROS = new byte[PAGE];

    private final Map<Long, byte[]> pages = new HashMap<>();
    private final boolean readable;
    private long position;
    private long size;

    SparseChannel(boolean readable) {
        this.readable = readable;
    }

    /** Saves it with holes where the zeros are. */
    Path saveAs(Path file) throws IOException {
        try (var out = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.SPARSE, StandardOpenOption.WRITE)) {
            out.write(ByteBuffer.allocate(1), size - 1);
            for (Map.Entry<Long, byte[]> page : pages.entrySet()) {
                out.write(ByteBuffer.wrap(page.getValue()), page.getKey() * PAGE);
            }
            out.truncate(size);
        }
        return file;
    }

    boolean holdsTheSameAs(SparseChannel other) {
        return size == other.size && isMatchedBy(other) && other.isMatchedBy(this);
    }

    private boolean isMatchedBy(SparseChannel other) {
        return pages.keySet().stream().allMatch(n -> Arrays.equals(pages.get(n), other.pages.getOrDefault(n, ZEROS)));
    }

    /** Like a real channel, it may move fewer bytes than it is offered: here, up to the end of a page. */
    @Override
    public int write(ByteBuffer from) {
        int offset = (int) (position % PAGE);
        int length = Math.min(from.remaining(), PAGE - offset);
        boolean zeros = from.slice(from.position(), length).equals(ByteBuffer.wrap(ZEROS, 0, length));
        if (!zeros || pages.containsKey(position / PAGE)) {
            from.get(from.position(), pages.computeIfAbsent(position / PAGE, n -> new byte[PAGE]), offset, length);
        }
        from.position(from.position() + length);
        position += length;
        size = Math.max(size, position);
        return length;
    }

    @Override
    public int read(ByteBuffer to) {
        if (!readable) {
            throw new NonReadableChannelException();
        }
        if (position >= size) {
            return -1;
        }
        int offset = (int) (position % PAGE);
        int length = (int) Math.min(Math.min(to.remaining(), PAGE - offset), size - position);
        to.put(pages.getOrDefault(position / PAGE, ZEROS), offset, length);
        position += length;
        return length;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long position) {
        this.position = position;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
