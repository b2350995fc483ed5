package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A file on disk, or an entry of a zip.
 *
 * @param name its path below the surveyed folder, with forward slashes; a zip counts as a folder
 * @param stamp changes when the content does: the time of the last write, or the entry's CRC
 */
public record AudioLocation(
        String name, Path file, @Nullable String entry, long size, long stamp) {
    static ZipFile openZip(Path zip) throws IOException {
        try {
            return new ZipFile(zip.toFile());
        } catch (ZipException maybeNotUtf8) {
            // Windows writes names in a legacy code page.
            return new ZipFile(zip.toFile(), ISO_8859_1);
        }
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    boolean isFlac() {
        return extension(name).equals("flac");
    }

    /** Opens the file, in its zip if that is already open. */
    InputStream open(@Nullable ZipFile opened) throws IOException {
        if (entry == null) {
            return Files.newInputStream(file);
        }
        if (opened != null) {
            return opened.getInputStream(opened.getEntry(entry));
        }
        ZipFile zip = openZip(file);
        ZipEntry found = zip.getEntry(entry);
        if (found == null) {
            zip.close();
            throw new NoSuchFileException(name);
        }
        return new FilterInputStream(zip.getInputStream(found)) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** Returns this file's name with another extension. */
    String nameBeside(String extension) {
        String own = entry == null ? String.valueOf(file.getFileName()) : entry;
        return own.substring(0, own.lastIndexOf('.') + 1) + extension;
    }

    /** Reads the file that has this one's name with another extension, if there is one. */
    Optional<byte[]> readBeside(String extension, @Nullable ZipFile zip) throws IOException {
        String other = nameBeside(extension);
        if (zip == null ? !Files.exists(file.resolveSibling(other)) : zip.getEntry(other) == null) {
            return Optional.empty();
        }
        try (InputStream in = zip == null
                ? Files.newInputStream(file.resolveSibling(other))
                : zip.getInputStream(zip.getEntry(other))) {
            return Optional.of(in.readAllBytes());
        }
    }

    /** Reads a zip's entry to its end and compares its checksum, which Java's {@link ZipFile} never does. FLAC has its own. */
    public void verify() throws IOException {
        if (entry != null && !isFlac()) {
            try (var in = new CheckedInputStream(open(null), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != stamp) {
                    throw new IOException("its checksum in the zip is wrong; copy the zip again");
                }
            }
        }
    }
}
