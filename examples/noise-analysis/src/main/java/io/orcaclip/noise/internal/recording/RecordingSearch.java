package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One walk through a folder and its zips. */
final class RecordingSearch {
    private static final Set<String> READ = Set.of("wav", "wave", "bwf", "rf64", "flac");
    /** Formats that are not read. Such files are reported as skipped, so that no audio is left out unnoticed. */
    private static final Set<String> OTHER_AUDIO =
            Set.of("aif", "aiff", "aifc", "au", "caf", "aac", "w64", "mp3", "ogg", "opus", "m4a", "wv");

    private final FileWarnings warnings = new FileWarnings();
    private final FileNameTimes names;
    private final int channel;
    private final List<Recording> recordings = new ArrayList<>();
    private final List<SkippedFile> skipped = new ArrayList<>();

    RecordingSearch(FileNameTimes times, int channel) {
        names = times;
        this.channel = channel;
    }

    FoundRecordings run(Path input, boolean subfolders) throws IOException {
        if (!Files.exists(input)) {
            throw new NoSuchFileException(input.toString());
        }
        int depth = subfolders ? Integer.MAX_VALUE : 1;
        Files.walkFileTree(input, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new Walk(input));
        recordings.sort(Comparator.comparing((Recording r) -> r.time().start())
                .thenComparingDouble(r -> -(double) r.frames() / r.sampleRate())
                .thenComparing(Recording::name));
        skipped.sort(Comparator.comparing(SkippedFile::file));

        return new FoundRecordings(List.copyOf(recordings), List.copyOf(skipped), warnings.lines());
    }

    private final class Walk extends SimpleFileVisitor<Path> {
        private final Path root;

        Walk(Path root) {
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(root) && isHidden(name(folder))
                    ? FileVisitResult.SKIP_SUBTREE
                    : FileVisitResult.CONTINUE;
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
            try (SampleReader samples = SampleReader.open(location, location.open(zip), channel)) {
                addRecording(location, samples, zip);
            } catch (IOException e) {
                skipped.add(ReadFailure.of(location.name(), e));
            }
        }
    }

    private void addRecording(AudioLocation location, SampleReader samples, @Nullable ZipFile zip) throws IOException {
        if (channel >= samples.channels()) {
            throw new IOException(
                    "it has no channel " + channel + ": channels count from 0, and it has " + samples.channels());
        }
        HeaderChunks chunks;
        try (InputStream in = location.open(zip)) {
            chunks = new HeaderChunks(location, in);
        }
        TrueLength length = TrueLength.of(location, zip, chunks, samples);
        if (length.frames() == 0 && length.stated() > 0) {
            // ffmpeg's segment muxer can end with such a file.
            warnings.add(location.name(), "its header gives a length, but it holds no audio", "it is passed over");
            return;
        }
        if (length.frames() == 0) {
            throw new IOException("it holds no audio");
        }
        var file = new Evidence(location, zip, chunks, samples.sampleRate(), length.frames(), warnings);
        Recording recording = new RecordingDater(names, file).date(length.frames() == length.stated());
        if (!recording.hasTrueLength()) {
            file.warn(
                    "its header does not give its true length, "
                            + Numbers.rounded((double) file.frames / file.sampleRate, 3) + " s",
                    "the audio that it holds is used");
        }
        recordings.add(recording);
    }
}
