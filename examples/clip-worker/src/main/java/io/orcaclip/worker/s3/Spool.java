package io.orcaclip.worker.s3;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.orcaclip.clip.ClipStore;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Content held in a temporary file, because S3 wants its length and checksum first, and a retry wants it again. On
 * Unix the file loses its name as it is opened, so not even a kill leaves it behind.
 */
final class Spool implements Closeable {
    private final FileChannel file;

    private Spool(FileChannel file) {
        this.file = file;
    }

    static Spool of(ClipStore.Content content) throws IOException {
        var file = FileChannel.open(Files.createTempFile("orcaclip-", ".part"), READ, WRITE, DELETE_ON_CLOSE);
        boolean filled = false;
        try {
            var out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
            content.writeTo(out);
            out.flush();
            filled = true;
            return new Spool(file);
        } finally {
            if (!filled) file.close();
        }
    }

    long size() throws IOException {
        return file.size();
    }

    byte[] digest(String algorithm, long from, long length) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            read(from, length).transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has " + algorithm, e);
        }
    }

    /** A stretch of the content. Closing the stream leaves the spool open. */
    InputStream read(long from, long length) {
        return new InputStream() {
            private long done;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                if (done == length) return -1;
                int count = file.read(ByteBuffer.wrap(bytes, offset, (int) Math.min(most, length - done)), from + done);
                done += Math.max(count, 0);
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
