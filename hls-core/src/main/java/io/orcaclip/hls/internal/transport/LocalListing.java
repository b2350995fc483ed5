package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists an archive on disk. */
record LocalListing(URI root) implements Listing {
    @Override
    public Folders folders(TextSource pages, String prefix, String first, Predicate<String> enough) {
        List<String> names = entries(prefix).stream()
                .filter(entry -> name(entry).compareTo(first) >= 0 && Files.isDirectory(entry))
                .map(LocalListing::name)
                .sorted()
                .toList();
        return new Folders(names, true);
    }

    @Override
    public Map<String, Long> files(TextSource pages, String prefix) {
        Map<String, Long> sizes = new HashMap<>();
        for (Path entry : entries(prefix)) {
            try {
                var attributes = Files.readAttributes(entry, BasicFileAttributes.class);
                if (attributes.isRegularFile()) {
                    sizes.put(name(entry), attributes.size());
                }
            } catch (NoSuchFileException e) {
                // Removed since it was listed, or a link to nothing.
            } catch (IOException e) {
                throw LocalFiles.unreadable(entry.toUri(), e);
            }
        }
        return sizes;
    }

    private List<Path> entries(String prefix) {
        Path archive = Path.of(root);
        if (!Files.isDirectory(archive)) {
            throw new HlsException(
                    HlsException.Kind.UNREADABLE,
                    root,
                    "The archive " + archive + " is not a folder. Name the folder that holds <node>/hls/.");
        }
        try (Stream<Path> entries = Files.list(archive.resolve(prefix))) {
            return entries.toList();
        } catch (NoSuchFileException | NotDirectoryException e) {
            return List.of();
        } catch (IOException | UncheckedIOException e) {
            throw LocalFiles.unreadable(Uris.child(root, prefix), e);
        }
    }

    private static String name(Path entry) {
        return String.valueOf(entry.getFileName());
    }
}
