package io.orcaclip.noise.internal.recording;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingDouble;

import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the header of every WAV and FLAC file in a folder and its zips. Other files, and hidden ones, are passed over. */
public final class RecordingSearch extends SimpleFileVisitor<Path> {
    private static final Set<String> READ = Set.of("wav", "wave", "bwf", "rf64", "flac");
    /** Formats that are not read. Such files are reported as skipped, so that no audio is left out unnoticed. */
    private static final Set<String> OTHER_AUDIO =
            Set.of("aif", "aiff", "aifc", "au", "caf", "aac", "w64", "mp3", "ogg", "opus", "m4a", "wv");

    private static final String PIECE =
            "its header gives the same start as another file's, as if both were cut from one;"
                    + " name each file for its start, and give --time-pattern";

    private final FileWarnings warnings = new FileWarnings();
    private final Path root;
    private final FileNameTimes names;
    private final int channel;
    private final List<Recording> recordings = new ArrayList<>();
    private final List<SkippedFile> skipped = new ArrayList<>();

    private final Set<AudioLocation> datedByHeaderAlone = new HashSet<>();

    /** Takes the channel that each file must have, or {@link SampleReader#MIX}. */
    public RecordingSearch(Path root, FileNameTimes names, int channel) {
        this.root = root;
        this.names = names;
        this.channel = channel;
    }

    public FoundRecordings run(boolean subfolders) throws IOException {
        if (!Files.exists(root)) {
            throw new NoSuchFileException(root.toString());
        }
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), subfolders ? Integer.MAX_VALUE : 1, this);
        skipPiecesOfOneFile();
        recordings.sort(Comparator.comparing((Recording r) -> r.time().start())
                .thenComparingDouble(r -> -r.seconds())
                .thenComparing(Recording::name));
        skipped.sort(Comparator.comparing(SkippedFile::file));
        return new FoundRecordings(List.copyOf(recordings), List.copyOf(skipped), warnings.lines());
    }

    /** ffmpeg copies a file's header into each piece that it cuts. Unlike copies of the whole, pieces differ in length. */
    private void skipPiecesOfOneFile() {
        var lengths = recordings.stream()
                .collect(groupingBy(file -> file.time().start(), summarizingDouble(Recording::seconds)));
        for (Recording file : List.copyOf(recordings)) {
            var seconds = Objects.requireNonNull(lengths.get(file.time().start()));
            if (seconds.getMax() - seconds.getMin() > 0.01 && datedByHeaderAlone.contains(file.location())) {
                recordings.remove(file);
                skipped.add(new SkippedFile(file.name(), PIECE));
            }
        }
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        return !folder.equals(root) && isHidden(name(folder)) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        String name = name(file);
        if (attributes.isDirectory() || (!file.equals(root) && isHidden(name))) {
            return FileVisitResult.CONTINUE;
        }
        if (AudioLocation.extension(name).equals("zip")) {
            addZip(file, name);
        } else {
            long written = attributes.lastModifiedTime().toMillis();
            add(new AudioLocation(name, file, null, attributes.size(), written), null);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        if (file.equals(root) || !(failure instanceof FileSystemLoopException || isHidden(name(file)))) {
            skipped.add(ReadFailure.of(name(file), failure));
        }
        return FileVisitResult.CONTINUE;
    }

    private String name(Path file) {
        return String.valueOf(file.equals(root) ? file.getFileName() : root.relativize(file))
                .replace(File.separatorChar, '/');
    }

    /** Dot files, and what macOS and Windows leave on cards and in zips. */
    private static boolean isHidden(String name) {
        return name.matches(
                "(?s)(.*/)?(\\.[^./].*|(__MACOSX|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found)(/.*)?)");
    }

    private void addZip(Path file, String name) {
        try (ZipFile zip = AudioLocation.openZip(file)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String inside = entry.getName().replace('\\', '/');
                if (!entry.isDirectory() && !isHidden(inside)) {
                    add(
                            new AudioLocation(
                                    name + "/" + inside, file, entry.getName(), entry.getSize(), entry.getCrc()),
                            zip);
                }
            }
        } catch (IOException e) {
            skipped.add(ReadFailure.of(name, e));
        }
    }

    private void add(AudioLocation location, @Nullable ZipFile zip) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        String extension = AudioLocation.extension(location.name());
        if (extension.equals("zip")) {
            skipped.add(new SkippedFile(location.name(), "a zip inside a zip; unpack the outer one"));
        } else if (OTHER_AUDIO.contains(extension)) {
            skipped.add(new SkippedFile(location.name(), "only WAV and FLAC are read; convert it with sox or ffmpeg"));
        } else if (READ.contains(extension)) {
            try {
                addRecording(new Evidence(location, zip, channel, warnings));
            } catch (IOException e) {
                skipped.add(ReadFailure.of(location.name(), e));
            }
        }
    }

    private void addRecording(Evidence file) throws IOException {
        if (file.frames == 0 && file.statedFrames > 0) {
            // ffmpeg's segment muxer can end with such a file.
            file.warn("its header gives a length, but it holds no audio", "it is passed over");
            return;
        }
        if (file.frames == 0) {
            throw new IOException("it holds no audio");
        }
        var dater = new RecordingDater(names, file);
        Recording recording = dater.date();
        if (!recording.hasTrueLength()) {
            file.warn(
                    "its header does not give its true length, " + Numbers.rounded(recording.seconds(), 3) + " s",
                    "the audio that it holds is used");
        }
        if (dater.byHeaderAlone) {
            datedByHeaderAlone.add(file.file);
        }
        recordings.add(recording);
    }
}
