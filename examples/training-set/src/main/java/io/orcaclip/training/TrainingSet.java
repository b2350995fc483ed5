package io.orcaclip.training;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.training.internal.Export;
import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.training.internal.OutputSettings;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.source.BatchFolder;
import io.orcaclip.training.internal.source.CutSettings;
import io.orcaclip.training.internal.source.Source;
import io.orcaclip.training.quality.Flag;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
 *         .andBatchFolder(Path.of("round1"))
 *         .window(Duration.ofSeconds(3))
 *         .rejectedAs("background")
 *         .keepTest(Path.of("set1"))
 *         .export(Clipper.builder(), Path.of("set2"));
 * }</pre>
 *
 * <p>Each setter returns this object, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class TrainingSet {
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(1);

    private final List<Source> sources = new ArrayList<>();
    private final Set<Flag> keep = EnumSet.noneOf(Flag.class);
    private @Nullable Duration window;
    private @Nullable Duration hop;
    private boolean jitter;
    private List<Double> percentages = List.of(100.0, 0.0, 0.0);
    private SplitBy splitBy = SplitBy.DAY;
    private long seed;
    private int negatives;
    private double negativeRatio;
    private Duration margin = Duration.ofMinutes(5);
    private boolean reviewedOnly;
    private String rejectedAs = "";
    private @Nullable Path keepTest;
    private Layout layout = Layout.AUDIOFOLDER;
    private AudioType audio = AudioType.FLAC;
    private int shardSize = 512;
    private boolean replace;
    private boolean cutAgain;
    private boolean allowFailures;
    private String command = "";
    private ExportListener listener = (stage, done, total) -> {};

    private TrainingSet(Source first) {
        sources.add(first);
    }

    /** Begins with a manifest's rows. Their origin is {@code manifest}, unless {@link #origin} gives another name. */
    public static TrainingSet of(Manifest manifest) {
        return new TrainingSet(Source.of("manifest", manifest));
    }

    /** Begins with a folder that a batch wrote: see {@link #andBatchFolder}. */
    public static TrainingSet ofBatchFolder(Path folder) throws IOException {
        return new TrainingSet(BatchFolder.read(folder));
    }

    /** Adds a manifest's rows, with this name in the column {@code origin}. */
    public TrainingSet and(Manifest manifest, String name) {
        return add(Source.of(name, manifest));
    }

    /**
     * Adds the pairs of a folder that a batch wrote, as its reviews left them. A verdict counts instead of any unreviewed
     * row on the same sound. The audio is cut from the archive again. Unless the clipper names an archive, a clock
     * offset or a channel, those of the folder's clips are used.
     */
    public TrainingSet andBatchFolder(Path folder) throws IOException {
        return add(BatchFolder.read(folder));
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

    /** Puts a row that is shorter than the window anywhere in it, by the seed, as a scan would find it. */
    public TrainingSet jitter() {
        this.jitter = true;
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

    /**
     * Takes {@code valid} and {@code test} from the set in this folder, exactly as they are there. New rows on their days
     * are left out, and all others go to {@code train}.
     */
    public TrainingSet keepTest(Path set) {
        this.keepTest = Objects.requireNonNull(set);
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

    /**
     * Adds so many negatives for each labelled sample, day by day, in place of a fixed number of {@link #negatives}. A
     * day's negatives then depend on no other day.
     */
    public TrainingSet negativeRatio(double perSample) {
        if (!(perSample >= 0 && perSample <= 1000)) {
            throw new IllegalArgumentException(
                    ExportSetting.NEGATIVE_RATIO + " must be from 0 to 1000, not " + perSample + ".");
        }
        this.negativeRatio = perSample;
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

    /** Leaves out the unreviewed pairs of the batch folders, which must have been added. Manifests count in full. */
    public TrainingSet reviewedOnly() {
        requireBatchFolder(ExportSetting.REVIEWED_ONLY);
        this.reviewedOnly = true;
        return this;
    }

    /** Turns the rejected pairs of the batch folders, which must have been added, into samples with this one label. */
    public TrainingSet rejectedAs(String label) {
        requireBatchFolder(ExportSetting.REJECTED_AS);
        if (label.isBlank() || label.contains(";")) {
            throw new IllegalArgumentException(
                    ExportSetting.REJECTED_AS + " needs one label, such as background, not '" + label + "'.");
        }
        this.rejectedAs = label.strip();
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

    /** Lets the export replace the folder's set even though rows have failed, or the archive has lost audio. */
    public TrainingSet allowFailures() {
        this.allowFailures = true;
        return this;
    }

    /**
     * Says where the set comes from.
     *
     * @param sourceName of the first manifest or folder, or empty to keep its name. An export that lacks a source of an
     *     earlier one counts as a different one.
     * @param command shown in the data card as the way to make the set again
     */
    public TrainingSet origin(String sourceName, String command) {
        if (!sourceName.isEmpty()) {
            sources.set(0, sources.get(0).named(unusedName(sourceName, sources.subList(1, sources.size()))));
        }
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
        Clipper.Builder builder = adapted(clipper);
        try (Clipper open = builder.build()) {
            return prepare(builder, open).estimate(folder);
        }
    }

    /**
     * Writes the set. A row that fails is in the report and holds up no other. Run again, also after a kill or with more
     * rows or sources, it cuts only what is missing, and the negatives stay where they were. A set that is in the folder
     * stays whole until the new one is, and also if that would lack something for a new failure.
     *
     * @param clipper gives the archive, rate, channel and sample format; it is not changed, and its store is not used
     * @throws IllegalArgumentException if splits would share audio, the folder holds something else, or the heap is too small
     */
    public ExportReport export(Clipper.Builder clipper, Path folder) throws IOException {
        Clipper.Builder builder = adapted(clipper);
        try (Clipper open = builder.build()) {
            return prepare(builder, open).writeTo(folder);
        }
    }

    private TrainingSet add(Source source) {
        sources.add(source.named(unusedName(source.name(), sources)));
        return this;
    }

    /** Semicolons separate the origins in a cell, and two folders may both be called {@code out}. */
    private static String unusedName(String wanted, List<Source> others) {
        List<String> taken = others.stream().map(Source::name).toList();
        String plain = wanted.replace(';', '_');
        String name = plain;
        for (int number = 2; taken.contains(name) || Description.DRAWN.origins().contains(name); number++) {
            name = plain + " (" + number + ")";
        }
        return name;
    }

    private void requireBatchFolder(String setting) {
        if (sources.stream().noneMatch(Source::isBatchFolder)) {
            throw new IllegalArgumentException(
                    setting + " needs a folder that a batch wrote. A manifest has no reviews.");
        }
    }

    private Clipper.Builder adapted(Clipper.Builder given) {
        Clipper.Builder builder = given.copy().onGap(GapPolicy.SILENCE);
        CutSettings.of(sources).applyTo(builder);
        return builder;
    }

    private Export prepare(Clipper.Builder builder, Clipper clipper) throws IOException {
        if (window == null && (hop != null || jitter)) {
            throw new IllegalArgumentException(
                    (jitter ? ExportSetting.JITTER : ExportSetting.HOP) + " needs " + ExportSetting.WINDOW + ".");
        }
        if (negatives > 0 && negativeRatio > 0) {
            throw new IllegalArgumentException(
                    "Give " + ExportSetting.NEGATIVES + " or " + ExportSetting.NEGATIVE_RATIO + ", not both.");
        }
        var plan = new PlanSettings(
                window,
                hop == null ? window : hop,
                jitter,
                percentages,
                splitBy,
                seed,
                negatives,
                negativeRatio,
                margin,
                EnumSet.copyOf(keep),
                reviewedOnly,
                rejectedAs);
        var output = new OutputSettings(layout, audio, shardSize, keepTest, replace, cutAgain, allowFailures, command);
        return new Export(new Export.Job(List.copyOf(sources), plan, output, clipper, builder, listener));
    }

    private static Duration inRange(String name, Duration value, Duration least) {
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException("TrainingSet." + name + " must be from " + least.toMillis()
                    + " ms to a day, not " + (value.getSeconds() + value.getNano() / 1e9) + " s.");
        }
        return value;
    }
}
