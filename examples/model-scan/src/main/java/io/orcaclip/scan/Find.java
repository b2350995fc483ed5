package io.orcaclip.scan;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.ScanSetting;
import io.orcaclip.scan.internal.search.Query;
import io.orcaclip.scan.internal.search.Search;
import io.orcaclip.scan.internal.store.Micros;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Searches a {@link Scan} for sounds like some examples, or for a class of its model.
 *
 * <pre>{@code
 * List<Event> events = Find.in(Path.of("run1")).like("calls", calls).like(Path.of("round1")).label("orca").run();
 * }</pre>
 *
 * <p>The search is exact, and streams from the disk. It never offers silence, hum, or audio that an example or a verdict
 * covers. By default an event is a window that beats its neighbours. The methods throw
 * {@link IllegalArgumentException} for wrong settings or examples.
 */
public final class Find {
    private final Path folder;
    private final Query query = new Query();

    private Find(Path folder) {
        this.folder = Objects.requireNonNull(folder);
    }

    /** Returns a search of the scan in a folder. */
    public static Find in(Path folder) {
        return new Find(folder);
    }

    /**
     * Adds a list of examples, under a name for messages. Rows with the label, or with none, are what is sought, and
     * rows with another label are not. One example ranks by similarity; more fit a linear classifier.
     */
    public Find like(String name, Manifest list) {
        query.like.addList(name, list);
        return this;
    }

    /**
     * Adds a WAV file, a folder of them, or a folder that a batch wrote. Its accepted pairs count as a list's rows do,
     * and beat those. Pairs that were rejected under the label count against it. Unreviewed ones are ignored.
     */
    public Find like(Path wavOrFolder) throws IOException {
        query.like.addAudio(wavOrFolder);
        return this;
    }

    /** Adds an example that is a vector of the scan's model, such as a CLAP model's for a text. */
    public Find like(float[] vector) {
        query.like.addVector(vector);
        return this;
    }

    /** Leaves out the audio of a list, such as a test set's, and learns nothing from it. */
    public Find skip(String name, Manifest list) {
        query.skip.addList(name, list);
        return this;
    }

    /** Leaves out the audio that has a verdict in a folder, and learns nothing from it. */
    public Find skip(Path folder) throws IOException {
        query.skip.addAudio(folder);
        return this;
    }

    /** Sets the label that is sought and that events get. The default is the examples' only label, or the class. */
    public Find label(String label) {
        if (label.isBlank() || label.contains(";")) {
            throw new IllegalArgumentException(ScanSetting.LABEL + " must be one label, not '" + label + "'.");
        }
        query.label = Normalizer.normalize(label.strip(), Normalizer.Form.NFC);
        return this;
    }

    /** Ranks by the model's own scores for these classes. Examples are then only left out. */
    public Find classes(List<String> names) {
        query.classes = List.copyOf(names);
        return this;
    }

    /** Sets a threshold. Windows above it that overlap or touch are joined into one event, with their highest score. */
    public Find above(double threshold) {
        if (!Double.isFinite(threshold)) {
            throw new IllegalArgumentException(ScanSetting.ABOVE + " must be a number, not " + threshold + ".");
        }
        query.above = threshold;
        return this;
    }

    /** Sets whether to offer the events nearest the threshold, or 0.5, in place of the best. They are not joined. */
    public Find uncertain(boolean uncertain) {
        query.uncertain = uncertain;
        return this;
    }

    /** Offers the best window of each of these rows, and nothing else. */
    public Find within(Manifest rows) {
        query.within = Objects.requireNonNull(rows);
        return this;
    }

    /** Sets the most events. The default is 100, or all of them {@link #above} a threshold or {@link #within} rows. */
    public Find top(int count) {
        if (count < 1) {
            throw new IllegalArgumentException(ScanSetting.TOP + " must be at least 1, not " + count + ".");
        }
        query.top = count;
        return this;
    }

    /** Searches only these feeds. By default, or with none, it searches all. */
    public Find feeds(Collection<Feed> feeds) {
        query.feeds = Set.copyOf(feeds);
        return this;
    }

    /** Searches only from this instant on. */
    public Find from(Instant start) {
        query.from = Micros.of(start);
        return this;
    }

    /** Searches only before this instant. */
    public Find to(Instant end) {
        query.to = Micros.of(end);
        return this;
    }

    /** Gives the function that made the scan. It is needed only for examples that are not in the scan. */
    public Find model(Model function) {
        query.function = Objects.requireNonNull(function);
        return this;
    }

    /** Says where the scan's ONNX file is now. It is needed only for examples that are not in the scan. */
    public Find onnx(Path file) {
        query.onnx = Objects.requireNonNull(file);
        return this;
    }

    /** Sets how rows that are not in the scan are read, given the archive that was scanned. By default, from that. */
    public Find audio(Function<Archive, Clipper.Builder> builderFor) {
        query.audio = Objects.requireNonNull(builderFor);
        return this;
    }

    /** Sets what is told, in a sentence, how the examples were used. */
    public Find notes(Consumer<String> listener) {
        query.notes = Objects.requireNonNull(listener);
        return this;
    }

    /** Returns the events, best first. The same scan and settings always give the same ones. */
    public List<Event> run() throws IOException {
        return Search.run(folder, query);
    }
}
