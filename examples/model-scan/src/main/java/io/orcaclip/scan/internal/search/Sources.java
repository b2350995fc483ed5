package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The lists, reviewed folders, WAV files and vectors that a user named: what they claim, and the audio they cover. */
public final class Sources {
    private static final Logger LOG = LoggerFactory.getLogger(Sources.class);

    private final List<Claim> claims = new ArrayList<>();
    private final Stretches covered;
    private boolean isEmpty = true;

    /** Adds all the audio that the sources name to {@code covered}. */
    public Sources(Stretches covered) {
        this.covered = covered;
    }

    /** Whether {@link #addAudio} takes this path. Any other is a list. */
    public static boolean isAudio(Path path) {
        return Files.isDirectory(path)
                || path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(wav|flac|mp3|ogg|m4a|aiff?)");
    }

    List<Claim> claims() {
        return claims;
    }

    /** Whether no source was given. One that was may still claim nothing. */
    boolean isEmpty() {
        return isEmpty;
    }

    /** A row that cannot be read is an error, since its audio would be offered again. */
    public void addList(String name, Manifest list) {
        isEmpty = false;
        for (Manifest.Row row : list.rows()) {
            String origin = name + ", line " + row.line();
            ClipRequest sound = row.request()
                    .orElseThrow(() -> new IllegalArgumentException(
                            origin + ": " + row.error().orElseThrow()));
            add(new Claim(origin, Claim.Kind.LISTED, row.labels(), sound, null, null));
        }
    }

    public void addVector(float[] vector) {
        isEmpty = false;
        add(new Claim("a vector", Claim.Kind.LISTED, List.of(), null, null, vector.clone()));
    }

    /** Adds a folder that a batch wrote, a folder of WAV files, or one such file. */
    public void addAudio(Path path) throws IOException {
        isEmpty = false;
        if (Files.isDirectory(path.resolve("clips"))) {
            addVerdicts(path);
        } else if (Files.isDirectory(path)) {
            addWavFolder(path);
        } else if (Files.exists(path)) {
            addWav(path);
        } else {
            throw new NoSuchFileException(path.toString());
        }
    }

    private void addVerdicts(Path folder) {
        List<Pair> judged = PairFolder.at(folder).reviewed().stream()
                .filter(pair -> pair.verdict() != Review.Verdict.UNREVIEWED)
                .toList();
        if (judged.isEmpty()) {
            LOG.warn("{} has no verdicts yet, so it adds nothing. Review it with 'orcaclip serve'.", folder);
        }
        for (Pair pair : judged) {
            ClipRequest sound = pair.row().request().orElseThrow();
            Claim.Kind kind = Claim.Kind.valueOf(pair.verdict().name());
            add(new Claim(folder + ", " + sound, kind, pair.row().labels(), sound, pair.path(), null));
            // What was trimmed off has been heard too.
            covered.add(pair.original().row().request().orElseThrow());
        }
    }

    private void addWavFolder(Path folder) throws IOException {
        List<Path> wavs;
        try (Stream<Path> files = Files.list(folder)) {
            wavs = files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.wav"))
                    .sorted()
                    .toList();
        }
        if (wavs.isEmpty()) {
            throw new IllegalArgumentException(folder + " has neither the clips/ of a batch nor WAV files. For a set"
                    + " that was exported, name its index.csv.");
        }
        if (Files.exists(folder.resolve("pairs.json"))) {
            throw new IllegalArgumentException(
                    folder + " is inside a batch's folder. Name the folder that holds clips/,"
                            + " so that its verdicts count.");
        }
        for (Path wav : wavs) {
            addWav(wav);
        }
    }

    /** A clip's sidecar says where it is from, so that it is not found again. */
    private void addWav(Path wav) throws IOException {
        Path sidecar = wav.resolveSibling(wav.getFileName().toString().replaceFirst("\\.\\w+$", ".meta.json"));
        ClipRequest sound = null;
        if (Files.isRegularFile(sidecar)) {
            ClipMetadata clip = ClipMetadata.parse(Files.readString(sidecar));
            sound = ClipRequest.feed(clip.feed())
                    .from(clip.window().start())
                    .to(clip.window().end());
        }
        add(new Claim(wav.toString(), Claim.Kind.LISTED, List.of(), sound, wav, null));
    }

    private void add(Claim claim) {
        claims.add(claim);
        if (claim.sound() != null) {
            covered.add(claim.sound());
        }
    }
}
