package io.orcaclip.training.labels;

import io.orcaclip.clip.ClipMetadata;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the sidecar of the clip that labels were made on. Failing that, throws {@link IllegalArgumentException}. */
final class Sidecars {
    private static final String SUFFIX = ".meta.json";
    /** Deep enough for OUT/clips/FEED/YYYY/MM/DD from the folder above OUT. */
    private static final int DEPTH = 8;
    /** Where a clip's name may end within a label file's. Eight hex digits still belong to the clip's name. */
    private static final Pattern NAME_END = Pattern.compile("[. -]|_(?!\\p{XDigit}{8}(?!\\p{Alnum}))|$");

    private static final Pattern CLIP_NAME = Pattern.compile(".*_\\d{8}T\\d{6}_[\\d.]+s(_\\p{XDigit}{8})?");

    /** A clip's name, without an extension, and its sidecar. */
    record Found(String name, ClipMetadata metadata) {}

    private final Path place;
    private final boolean chosen;
    private final Map<String, Found> byAudioFile = new HashMap<>();
    private @Nullable Map<String, List<Path>> byName;

    /** {@code place} is a clip or a folder of clips; {@code chosen} says whether the user gave it. */
    Sidecars(Path place, boolean chosen) {
        this.place = place;
        this.chosen = chosen;
    }

    /** The clip that the label file names. Its path may be one on another computer. */
    Found named(String audioFile, boolean onlyOne) throws IOException {
        Found found = byAudioFile.get(audioFile);
        if (found != null) return found;
        String name = stem(audioFile.replaceFirst(".*[/\\\\]", ""));
        List<Path> sidecars = chosen ? List.of() : beside(audioFile);
        if (sidecars.isEmpty()) sidecars = index().getOrDefault(name, List.of());
        // The user may have renamed the WAV, and given the sidecar of the original.
        boolean renamed =
                onlyOne && !Files.isDirectory(place) && !CLIP_NAME.matcher(name).matches();
        found = read(sidecars.isEmpty() && renamed ? all() : sidecars, "no " + name + SUFFIX + " is in " + place);
        byAudioFile.put(audioFile, found);
        return found;
    }

    /** The clip that a label file is named after, or else the only one that the user gave. */
    Found forFile(Path labelFile) throws IOException {
        String name = String.valueOf(labelFile.getFileName());
        List<Path> sidecars = chosen && all().size() == 1 ? all() : List.of();
        boolean namesAClip = false;
        List<Path> named = List.of();
        for (Matcher end = NAME_END.matcher(name); end.find(); ) {
            String start = name.substring(0, end.start());
            named = index().getOrDefault(start, named);
            namesAClip |= CLIP_NAME.matcher(start).matches();
        }
        if (!named.isEmpty() || (namesAClip && Files.isDirectory(place))) sidecars = named;
        return read(
                sidecars,
                labelFile + " does not say which clip it was made on, and none in " + place + " is named like it");
    }

    private static Found read(List<Path> sidecars, String whyNone) throws IOException {
        if (sidecars.isEmpty()) {
            throw new IllegalArgumentException(whyNone + "; give the clip, or the folder of the clips, with --clips");
        }
        List<ClipMetadata> clips = new ArrayList<>();
        for (Path sidecar : sidecars) {
            try {
                clips.add(ClipMetadata.parse(Files.readString(sidecar)));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(sidecar + ": " + e.getMessage(), e);
            }
        }
        if (clips.stream()
                        .map(clip -> List.of(clip.feed(), clip.window()))
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException("the clips of " + sidecars + " have one name; choose one with --clips");
        }
        return new Found(stem(String.valueOf(sidecars.get(0).getFileName())), clips.get(0));
    }

    private static List<Path> beside(String audioFile) {
        try {
            Path sidecar = Path.of(stem(audioFile) + SUFFIX);
            return sidecar.isAbsolute() && Files.isRegularFile(sidecar) ? List.of(sidecar) : List.of();
        } catch (InvalidPathException e) {
            return List.of();
        }
    }

    private List<Path> all() throws IOException {
        return index().values().stream().flatMap(List::stream).toList();
    }

    private Map<String, List<Path>> index() throws IOException {
        if (byName != null) return byName;
        Map<String, List<Path>> index = new HashMap<>();
        Path root = Files.isDirectory(place) ? place : Path.of(stem(place.toString()) + SUFFIX);
        if (!Files.exists(root))
            throw new IllegalArgumentException("--clips " + place + " is no folder, and there is no " + root);
        Files.walkFileTree(root.toRealPath(), Set.of(), DEPTH, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(SUFFIX))
                    index.computeIfAbsent(stem(name), key -> new ArrayList<>()).add(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
        byName = index;
        return index;
    }

    private static String stem(String name) {
        return name.replaceFirst("(?i)\\.(meta\\.json|wav|flac|aiff?)$", "");
    }
}
