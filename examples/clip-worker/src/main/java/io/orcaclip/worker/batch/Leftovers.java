package io.orcaclip.worker.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.ManifestHistory;
import io.orcaclip.clip.ManifestHistory.Difference;
import io.orcaclip.clip.ManifestHistory.Leftover;
import io.orcaclip.clip.ManifestHistory.Owner;
import io.orcaclip.clip.StoreException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The pairs that earlier runs stored and this manifest does not have. --sync removes them, and other runs warn. */
final class Leftovers {
    /** Shared by every manifest that is no file. Its pairs are recorded only so that no sync removes them. */
    private static final String UNNAMED = "";

    private static final int QUOTED_CHARACTERS = 60;

    private final ManifestHistory history;
    private final boolean named;
    private final boolean sync;
    private final PrintWriter err;

    Leftovers(Clipper clipper, Manifest manifest, Origin origin, ClipStore store, boolean sync, PrintWriter err)
            throws IOException {
        Optional<Path> file = origin.manifestFile();
        if (sync && file.isEmpty()) {
            throw new IllegalArgumentException(
                    "--sync knows a manifest by its path, so it cannot read a pipe; save the manifest to a file first");
        }
        this.named = file.isPresent();
        this.history = clipper.history(named ? name(file.orElseThrow(), store.uri("clips")) : UNNAMED, manifest);
        this.sync = sync;
        this.err = err;
    }

    /** Call it before the run. The clips matter more than the record, so only --sync stops without it. */
    void record() {
        try {
            history.record();
        } catch (StoreException e) {
            if (sync) throw e;
            warn(e.getMessage() + " A later --sync will not know of this run.");
        }
    }

    /** Call it after the run. Returns the pairs that were removed, and warns of those that stay. */
    List<Leftover> settle() {
        List<Leftover> removed = sync ? history.removeLeftovers() : List.of();
        try {
            warnOf(history.leftovers());
        } catch (StoreException e) {
            warn("cannot look for pairs from other runs. " + e.getMessage());
        }
        return removed;
    }

    /** For a dry run: lists the pairs that --sync would remove if every row were cut, and returns them. */
    List<Leftover> preview() {
        if (!sync) return List.of();
        List<Leftover> removable = history.leftovers().stream()
                .filter(leftover -> history.canRemove() && leftover.owner() == Owner.THIS_MANIFEST)
                .toList();
        removable.forEach(leftover -> err.println(BatchRun.printable("would remove " + example(leftover))));
        return removable;
    }

    private void warnOf(List<Leftover> all) {
        List<Leftover> unreviewed = only(all, it -> it.owner() != Owner.REVIEW);
        for (Difference difference : Difference.values()) {
            List<Leftover> kind = only(unreviewed, it -> it.difference() == difference);
            // A row that this manifest dropped is rightly still there if another manifest has it.
            if (difference == Difference.NO_ROW) kind = only(kind, it -> named && (sync || isOwn(it)));
            if (!kind.isEmpty()) warn(describe(difference, kind) + " " + remedy(kind));
        }
        List<Leftover> reviewed = only(all, it -> it.owner() == Owner.REVIEW);
        List<Leftover> otherAudio = only(reviewed, it -> it.difference() == Difference.AUDIO);
        if (!otherAudio.isEmpty()) {
            warn(count(otherAudio, "review") + " of these moments, such as that of " + example(otherAudio.get(0))
                    + ", will not carry over to this run's rate, channel or format. To keep them at another rate,"
                    + " use 'orcaclip export --sample-rate' on the reviewed folder.");
        }
        List<Leftover> kept = only(reviewed, it -> sync && it.difference() != Difference.AUDIO);
        if (!kept.isEmpty()) {
            err.println(BatchRun.printable("Kept the reviews of " + count(kept, "pair")
                    + " that the manifest no longer has, such as " + example(kept.get(0)) + "."));
        }
    }

    private static String describe(Difference difference, List<Leftover> kind) {
        String such = ", such as " + example(kind.get(0)) + ".";
        return switch (difference) {
            case TEXT -> "these clips also keep " + count(kind, "text") + " from other runs" + such;
            case AUDIO ->
                "the index now holds " + count(kind, "moment") + " twice, at two sample rates or in two channels or"
                        + " formats" + such;
            case WINDOW -> "the index also holds the earlier window of " + count(kind, "row") + such;
            case NO_ROW -> "the index still holds " + count(kind, "pair") + " that this manifest no longer has" + such;
        };
    }

    private String remedy(List<Leftover> kind) {
        if (!named || kind.stream().noneMatch(Leftovers::isOwn)) {
            return "--sync removes only what one manifest file alone has made. To drop others, reject them in"
                    + " 'orcaclip serve', or sync the manifest that has them.";
        }
        if (!sync) return "To remove what this manifest once made and no longer has, run it with --sync.";
        return history.canRemove()
                ? "They stay until the rows that replace them have been cut."
                : "--sync removed nothing, because they might belong to the rows that could not be read.";
    }

    /** The path from the output folder, so that the two can be moved together. For a bucket, the whole path. */
    private static String name(Path manifest, URI clips) throws IOException {
        Path file = realParent(manifest.toAbsolutePath()).resolve(manifest.getFileName());
        if ("file".equals(clips.getScheme())) {
            Path out = realParent(Path.of(clips));
            if (out.getRoot().equals(file.getRoot())) file = out.relativize(file);
        }
        return file.toString().replace('\\', '/');
    }

    /** Resolves the links in as much of a path's folder as exists. */
    private static Path realParent(Path path) throws IOException {
        Path parent = Objects.requireNonNull(path.getParent());
        return Files.exists(parent) ? parent.toRealPath() : realParent(parent).resolve(parent.getFileName());
    }

    private static boolean isOwn(Leftover leftover) {
        return leftover.owner() == Owner.THIS_MANIFEST;
    }

    private static List<Leftover> only(List<Leftover> leftovers, Predicate<Leftover> wanted) {
        return leftovers.stream().filter(wanted).toList();
    }

    static String count(List<Leftover> leftovers, String noun) {
        return leftovers.size() + " " + noun + (leftovers.size() == 1 ? "" : "s");
    }

    private static String example(Leftover leftover) {
        String text = leftover.text();
        if (text.codePointCount(0, text.length()) > QUOTED_CHARACTERS) {
            text = text.substring(0, text.offsetByCodePoints(0, QUOTED_CHARACTERS)) + "...";
        }
        return "'" + text + "' (" + leftover.request() + ")";
    }

    private void warn(String message) {
        err.println(BatchRun.printable("warning: " + message));
    }
}
