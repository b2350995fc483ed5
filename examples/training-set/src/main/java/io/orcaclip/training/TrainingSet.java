package io.orcaclip.training;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.training.internal.BatchFolder;
import io.orcaclip.training.internal.Export;
import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.training.internal.OutputSettings;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Source;
import io.orcaclip.training.quality.Flag;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns labelled rows into a folder that a trainer loads.
 *
 * <pre>{@code
 * ExportReport report = TrainingSet.of(Manifest.read(Path.of("calls.csv")))
 *         .window(Duration.ofSeconds(10))
 *         .split(80, 10, 10)
 *         .negatives(500)
 *         .layout(Layout.WEBDATASET)
 *         .export(Clipper.builder(), Path.of("orcas"));
 * }</pre>
 *
 * <p>Each setter returns this object, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class TrainingSet {
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(1);

    private final Source source;
    private final @Nullable BatchFolder batchFolder;
    private final Set<Flag> keep = EnumSet.noneOf(Flag.class);
    private @Nullable Duration window;
    private @Nullable Duration hop;
    private List<Double> percentages = List.of(100.0, 0.0, 0.0);
    private SplitBy splitBy = SplitBy.DAY;
    private long seed;
    private int negatives;
    private Duration margin = Duration.ofMinutes(5);
    private boolean reviewedOnly;
    private Layout layout = Layout.AUDIOFOLDER;
    private AudioType audio = AudioType.FLAC;
    private int shardSize = 512;
    private boolean replace;
    private boolean cutAgain;
    private String sourceName = "";
    private String command = "";
    private ExportListener listener = (stage, done, total) -> {};

    private TrainingSet(Source source, @Nullable BatchFolder batchFolder) {
        this.source = source;
        this.batchFolder = batchFolder;
    }

    /** Begins with a manifest's rows. */
    public static TrainingSet of(Manifest manifest) {
        return new TrainingSet(Source.of(manifest), null);
    }

    /**
     * Begins with the pairs of a folder that a batch wrote, as its reviews left them. The audio is cut from the archive
     * again. If the clipper has the default archive or clock offset, those of the folder's clips are used.
     */
    public static TrainingSet ofBatchFolder(Path folder) throws IOException {
        BatchFolder pairs = BatchFolder.read(folder);
        return new TrainingSet(pairs.source(), pairs);
    }

    /** Gives every sample this length. A longer row is cut into windows, and a shorter one is centred in its audio. */
    public TrainingSet window(Duration length) {
        this.window = inRange("window", length, SHORTEST);
        return this;
    }

    /** Sets the step from one window of a row to the next. The default is the window. */
    public TrainingSet hop(Duration step) {
        this.hop = inRange("hop", step, SHORTEST);
        return this;
    }

    /** Sets each split's chance of getting a day, in percent. By default all is train. A row's {@code split} column wins. */
    public TrainingSet split(double train, double valid, double test) {
        if (!(train >= 0 && valid >= 0 && test >= 0 && Math.abs(train + valid + test - 100) <= 0.11)) {
            throw new IllegalArgumentException(
                    ExportSetting.SPLIT + " needs three percentages that add up to 100, such as 80,10,10, not " + train
                            + "," + valid + "," + test + ".");
        }
        this.percentages = List.of(train, valid, test);
        return this;
    }

    /** Sets what goes to a split as a whole. The default is {@link SplitBy#DAY}. */
    public TrainingSet splitBy(SplitBy unit) {
        this.splitBy = Objects.requireNonNull(unit);
        return this;
    }

    /** Sets the seed of the splits, the negatives and the order in shards. The default is 0. */
    public TrainingSet seed(long seed) {
        this.seed = seed;
        return this;
    }

    /** Adds so many samples labelled {@code background}, from the feeds and days of the rows. Nobody has checked them. */
    public TrainingSet negatives(int count) {
        if (count < 0 || count > PlanSettings.MOST_SAMPLES) {
            throw new IllegalArgumentException(ExportSetting.NEGATIVES + " must be from 0 to "
                    + PlanSettings.MOST_SAMPLES + ", not " + count + ".");
        }
        this.negatives = count;
        return this;
    }

    /** Sets the least time between a negative and any row, on any feed. The default is 300 s. */
    public TrainingSet margin(Duration margin) {
        this.margin = inRange("margin", margin, Duration.ZERO);
        return this;
    }

    /** Keeps samples with these flags, which are otherwise {@linkplain Flag#isLeftOutByDefault left out}. */
    public TrainingSet keep(Flag... flags) {
        keep.addAll(List.of(flags));
        return this;
    }

    /** Takes only the accepted pairs of a {@linkplain #ofBatchFolder batch folder}. */
    public TrainingSet reviewedOnly() {
        if (batchFolder == null) {
            throw new IllegalArgumentException(
                    ExportSetting.REVIEWED_ONLY + " needs a folder that a batch wrote. A manifest has no reviews.");
        }
        this.reviewedOnly = true;
        return this;
    }

    /** Sets how the samples are stored. The default is {@link Layout#AUDIOFOLDER}. */
    public TrainingSet layout(Layout layout) {
        this.layout = Objects.requireNonNull(layout);
        return this;
    }

    /** Sets the kind of audio file. The default is {@link AudioType#FLAC}. */
    public TrainingSet audio(AudioType type) {
        this.audio = Objects.requireNonNull(type);
        return this;
    }

    /** Sets the most samples in one tar file of {@link Layout#WEBDATASET}. The default is 512. */
    public TrainingSet shardSize(int samples) {
        if (samples < 1) {
            throw new IllegalArgumentException(ExportSetting.SHARD_SIZE + " must be at least 1, not " + samples + ".");
        }
        this.shardSize = samples;
        return this;
    }

    /** Allows the export to replace a different or edited export. Files that no export wrote are never replaced. */
    public TrainingSet replace() {
        this.replace = true;
        return this;
    }

    /** Cuts every sample again, although an earlier export to the folder has it intact. */
    public TrainingSet cutAgain() {
        this.cutAgain = true;
        return this;
    }

    /**
     * Says where the set comes from.
     *
     * @param sourceName of the manifest or folder; an export with another name counts as a different one
     * @param command shown in the data card as the way to make the set again
     */
    public TrainingSet origin(String sourceName, String command) {
        this.sourceName = Objects.requireNonNull(sourceName);
        this.command = Objects.requireNonNull(command);
        return this;
    }

    /** Sets who is told of the progress. */
    public TrainingSet listener(ExportListener listener) {
        this.listener = Objects.requireNonNull(listener);
        return this;
    }

    /**
     * Counts what {@link #export} would cut, without a request to the archive. Quality checks can only lower the counts.
     *
     * @param folder checked as {@link #export} would, and not changed; null to check none
     */
    public ExportReport plan(Clipper.Builder clipper, @Nullable Path folder) throws IOException {
        try (Clipper open = open(clipper)) {
            return prepare(open).estimate(folder);
        }
    }

    /**
     * Writes the set. A row that fails is in the report and holds up no other. Run again, also after a kill or with more
     * rows, it cuts only what is missing, and gives the bytes that a first run would.
     *
     * @param clipper gives the archive, rate, channel and sample format; it is not changed, and its store is not used
     * @throws IllegalArgumentException if splits would share audio, or the folder holds something else
     */
    public ExportReport export(Clipper.Builder clipper, Path folder) throws IOException {
        try (Clipper open = open(clipper)) {
            return prepare(open).writeTo(folder);
        }
    }

    private Clipper open(Clipper.Builder given) throws IOException {
        Clipper.Builder builder = given.copy().onGap(GapPolicy.SILENCE);
        if (batchFolder != null) batchFolder.matchArchive(builder);
        return builder.build();
    }

    private Export prepare(Clipper clipper) {
        if (hop != null && window == null) {
            throw new IllegalArgumentException(ExportSetting.HOP + " needs " + ExportSetting.WINDOW + ".");
        }
        var plan = new PlanSettings(
                window,
                hop == null ? window : hop,
                percentages,
                splitBy,
                seed,
                negatives,
                margin,
                EnumSet.copyOf(keep),
                reviewedOnly);
        var output = new OutputSettings(layout, audio, shardSize, replace, cutAgain, sourceName, command);
        return new Export(source, plan, output, clipper, listener);
    }

    private static Duration inRange(String name, Duration value, Duration least) {
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("TrainingSet." + name + " must be from " + least.toMillis()
                    + " ms to a day, not " + (value.getSeconds() + value.getNano() / 1e9) + " s.");
        }
        return value;
    }
}
