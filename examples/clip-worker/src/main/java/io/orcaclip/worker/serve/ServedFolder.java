package io.orcaclip.worker.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;

/** Sends the files under one folder, whole or by range, and nothing that lies outside it. */
record ServedFolder(Path root) {
    private static final Map<String, String> TYPES = Map.of(
            "wav", "audio/wav",
            "json", Exchange.JSON,
            "jsonl", "application/jsonl; charset=utf-8",
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "txt", "text/plain; charset=utf-8",
            "svg", "image/svg+xml",
            "woff2", "font/woff2");

    void send(Exchange exchange, String name) throws IOException {
        Path file = find(name)
                .orElseThrow(() -> new Refusal(
                        404, "not_found", "there is no " + exchange.path() + "; /api/clips lists the clips"));
        String etag =
                Stamp.of(Files.readAttributes(file, BasicFileAttributes.class)).etag();
        if (exchange.isUnchanged(etag)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            String version = exchange.header("If-Range");
            Optional<ByteRange> asked = version.isEmpty() || version.equals(etag)
                    ? ByteRange.parse(exchange.header("Range"), size)
                    : Optional.empty();
            ByteRange range = asked.orElse(new ByteRange(0, size));
            exchange.set("Accept-Ranges", "bytes");
            if (asked.isPresent() && range.length() == 0) {
                exchange.set("Content-Range", "bytes */" + size);
                throw new Refusal(416, "range", "the range lies outside the file, which has " + size + " bytes");
            }
            if (asked.isPresent()) {
                exchange.set(
                        "Content-Range",
                        "bytes " + range.first() + "-" + (range.first() + range.length() - 1) + "/" + size);
            }
            String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
            exchange.send(asked.isPresent() ? 206 : 200, type, range.length(), out -> copy(channel, range, out));
        }
    }

    /** Links are resolved before the comparison, so one that leads out of the folder is not found. */
    Optional<Path> find(String name) {
        if (Inventory.isHidden(name) || name.startsWith("/") || name.contains("\\")) {
            return Optional.empty();
        }
        try {
            Path real = root.toRealPath();
            return Optional.of(real.resolve(name).toRealPath())
                    .filter(file -> file.startsWith(real) && Files.isRegularFile(file));
        } catch (IOException | InvalidPathException absent) {
            return Optional.empty();
        }
    }

    private static void copy(FileChannel file, ByteRange range, OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        for (long sent = 0; sent < range.length(); sent += buffer.position()) {
            buffer.clear().limit((int) Math.min(buffer.capacity(), range.length() - sent));
            if (file.read(buffer, range.first() + sent) < 0) {
                throw new IOException("the file shrank while it was being sent");
            }
            out.write(buffer.array(), 0, buffer.position());
        }
    }
}
