package io.orcaclip.scan;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipException;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.hls.Window;
import io.orcaclip.scan.internal.ScanSetting;
import io.orcaclip.scan.internal.audio.WindowReader;
import io.orcaclip.scan.internal.model.BuiltInFeatures;
import io.orcaclip.scan.internal.model.CheckedModel;
import io.orcaclip.scan.internal.model.LoadedModel;
import io.orcaclip.scan.internal.picture.ScanPicture;
import io.orcaclip.scan.internal.run.Choices;
import io.orcaclip.scan.internal.run.DutyCycle;
import io.orcaclip.scan.internal.run.HourScan;
import io.orcaclip.scan.internal.run.SameSettings;
import io.orcaclip.scan.internal.run.WindowPlan;
import io.orcaclip.scan.internal.store.AudioSource;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ScanSettings;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.SettingsFile;
import io.orcaclip.scan.internal.store.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts audio into windows, and keeps what a model gives for each, by feed and time.
 *
 * <pre>{@code
 * ScanReport report = Scan.into(Path.of("run1"))
 *         .model("my detector", windows -> Model.Output.ofScores(detector.predict(windows)))
 *         .classes(List.of("orca", "vessel"))
 *         .run(Clipper.builder().sampleRate(16_000), List.of(period));
 * }</pre>
 *
 * <p>A run computes only the windows that the folder lacks, so it resumes, extends and fills in late audio. It throws
 * {@link IllegalArgumentException} for settings that are wrong or not the folder's, and for wrong results from the model;
 * {@link ClipException} if the archive fails; and whatever the model throws. What was done before that is kept.
 */
public final class Scan {
    private final ClipStore files;
    private final @Nullable Path folder;
    private final Choices choices = new Choices();
    private LoadedModel function = new BuiltInFeatures();
    private @Nullable Path onnx;
    private @Nullable String scoresOutput;
    private @Nullable String embeddingOutput;
    private @Nullable DutyCycle duty;
    private LongPredicate isInPart = start -> true;
    private int batch = 16;
    private @Nullable Integer workers;
    private DoubleConsumer progress = done -> {};

    private Scan(ClipStore files, @Nullable Path folder) {
        this.files = files;
        this.folder = folder;
    }

    /** Returns a scan with the built-in features, into a folder. Each run also draws a picture of each feed there. */
    public static Scan into(Path folder) {
        return new Scan(ClipStore.directory(folder), folder);
    }

    /** Returns a scan into any other store. It draws no pictures, and {@link Find} needs a copy of it in a folder. */
    public static Scan into(ClipStore store) {
        return new Scan(store, null);
    }

    /** Sets the model. A later run must give the same name, and a model that answers a test sound in the same way. */
    public Scan model(String name, Model model) {
        if (name.isBlank() || name.equals(BuiltInFeatures.NAME)) {
            throw new IllegalArgumentException("A model needs a name of its own, not '" + name + "'.");
        }
        this.function = new LoadedModel.Function(name, Objects.requireNonNull(model));
        this.onnx = null;
        return this;
    }

    /** Sets the model to an ONNX file that takes a waveform. ONNX Runtime must be on the class path. */
    public Scan onnx(Path file) {
        this.onnx = Objects.requireNonNull(file);
        return this;
    }

    /** Names the ONNX output that holds the scores, or none if empty. By default the outputs' names decide. */
    public Scan scoresOutput(String name) {
        this.scoresOutput = Objects.requireNonNull(name);
        return this;
    }

    /** As {@link #scoresOutput}, for the vectors. */
    public Scan embeddingOutput(String name) {
        this.embeddingOutput = Objects.requireNonNull(name);
        return this;
    }

    /** Names the scores, in their order. By default an ONNX file's metadata do, or they are numbered from 0. */
    public Scan classes(List<String> names) {
        choices.classes = names.stream().map(String::strip).toList();
        return this;
    }

    /** By default the rate is what an ONNX file states, 16,000 Hz for the built-in features, or else the clipper's. */
    public Scan sampleRate(int hertz) {
        choices.sampleRate = (int) inRange(ScanSetting.SAMPLE_RATE, hertz, 1_000, 384_000);
        return this;
    }

    /** Sets a window's length, from 0.01 to 600 s. The default is what an ONNX file states, or else 3 s. */
    public Scan window(Duration length) {
        choices.window = micros(ScanSetting.WINDOW, length, 600);
        return this;
    }

    /** Sets the time between windows' starts. The default is their length, or two thirds of it for built-in features. */
    public Scan hop(Duration hop) {
        choices.hop = micros(ScanSetting.HOP, hop, 86_400);
        return this;
    }

    /** Removes each window's mean and scales it to this peak, as some models expect. By default it is left as it is. */
    public Scan peak(double peak) {
        choices.peak = inRange(ScanSetting.PEAK, peak, 0.001, 32_768);
        return this;
    }

    /** Sets whether the model also hears windows of silence or hum. By default they are only put on record. */
    public Scan includeDead(boolean include) {
        choices.includesDead = include;
        return this;
    }

    /** Scans only the first {@code on} of every {@code cycle}, counted from 1970. A later run can fill in the rest. */
    public Scan dutyCycle(Duration on, Duration cycle) {
        this.duty = new DutyCycle(micros(ScanSetting.DUTY, on, 1e8), micros(ScanSetting.DUTY, cycle, 1e8));
        return this;
    }

    /** Scans only the windows that start in this time. Parts that touch then give what one run over them all does. */
    public Scan part(Window part) {
        long from = Micros.of(part.start());
        long to = Micros.of(part.end());
        this.isInPart = start -> start >= from && start < to;
        return this;
    }

    /** Sets the most windows that the model gets at once. The default is 16. */
    public Scan batch(int windows) {
        this.batch = (int) inRange(ScanSetting.BATCH, windows, 1, 100_000);
        return this;
    }

    /**
     * Sets how many hours are scanned at once, each on a thread that calls the model. The default is one for a function,
     * which then need not be thread-safe, and otherwise one for two cores, up to four.
     */
    public Scan workers(int count) {
        this.workers = (int) inRange(ScanSetting.WORKERS, count, 1, 256);
        return this;
    }

    /** Sets what is told the share that is done, from 0 to 1, on the workers' threads. */
    public Scan progress(DoubleConsumer listener) {
        this.progress = Objects.requireNonNull(listener);
        return this;
    }

    /** Scans the windows that lie inside periods. They start at the multiples of the hop since 1970. */
    public ScanReport run(Clipper.Builder audio, List<ClipRequest> periods) throws IOException {
        return runPlan(audio, plan -> periods.forEach(plan::addPeriod));
    }

    /**
     * Scans the rows of a manifest. Windows go from a row's start, and the last one ends with the row. A row that is
     * shorter than a window is in the middle of one.
     */
    public ScanReport runRows(Clipper.Builder audio, List<ClipRequest> rows) throws IOException {
        if (duty != null) {
            throw new IllegalArgumentException(ScanSetting.DUTY + " is for a period, and not for a manifest's rows.");
        }
        return runPlan(audio, plan -> rows.forEach(plan::addRow));
    }

    private ScanReport runPlan(Clipper.Builder audio, Consumer<WindowPlan> fill) throws IOException {
        try (Clipper clipper = audio.copy().onGap(GapPolicy.SILENCE).build();
                LoadedModel loaded = load()) {
            if (clipper.channel() == Channel.BOTH) {
                throw new IllegalArgumentException("A scan hears one channel: mix, left or right, but not both.");
            }
            Windowing windowing = choices.windowing(loaded, clipper.sampleRate());
            var plan = new WindowPlan(windowing, duty == null ? isInPart : isInPart.and(duty.holds(windowing)));
            fill.accept(plan);
            var model = new CheckedModel(loaded, windowing);
            List<String> classes = choices.classes(loaded, model.classes());
            ScanStore store = open(
                    new ScanSettings(AudioSource.of(clipper), windowing, model.identity(), classes, model.dimensions()),
                    model);
            ScanReport report = scanHours(plan, store, new WindowReader(clipper, windowing), model);
            if (folder != null) {
                ScanPicture.drawAll(
                        folder,
                        store,
                        plan.hours().stream().map(FeedHour::feed).distinct().toList());
            }
            return report;
        }
    }

    private LoadedModel load() throws IOException {
        if (onnx != null) {
            int cores = workers == null ? Runtime.getRuntime().availableProcessors() : workers;
            return LoadedModel.onnx(onnx, scoresOutput, embeddingOutput, choices.classes.size(), cores);
        }
        if (scoresOutput != null || embeddingOutput != null) {
            throw new IllegalArgumentException(ScanSetting.SCORES + " and " + ScanSetting.EMBEDDING
                    + " name outputs of an ONNX file, so they need " + ScanSetting.ONNX + ".");
        }
        return function;
    }

    private ScanStore open(ScanSettings settings, CheckedModel model) throws IOException {
        if (folder != null
                && Files.notExists(folder.resolve(SettingsFile.NAME))
                && !ScanStore.hoursIn(folder).isEmpty()) {
            throw new IllegalArgumentException(folder + " has results but no " + SettingsFile.NAME + ", so their model"
                    + " is not known. Restore that file, or give " + ScanSetting.FOLDER + " a new folder.");
        }
        ScanStore store = ScanStore.openOrBegin(files, settings);
        if (folder != null) {
            store = store.restartedIfEmpty(folder, settings);
        }
        SameSettings.require(store, settings, model);
        return store;
    }

    private ScanReport scanHours(WindowPlan plan, ScanStore store, WindowReader reader, CheckedModel model)
            throws IOException {
        List<FeedHour> hours = plan.hours();
        var hoursDone = new DoubleAdder();
        var shared = new HourScan.Shared(store, reader, model, batch, share -> {
            hoursDone.add(share);
            progress.accept(Math.min(1, hoursDone.sum() / hours.size()));
        });
        boolean isThreadSafe = onnx != null || function instanceof BuiltInFeatures;
        int usual = isThreadSafe ? Math.min(4, (Runtime.getRuntime().availableProcessors() + 1) / 2) : 1;
        var total = new AtomicReference<>(ScanReport.EMPTY);
        Background.forEach("orcaclip-scan", workers == null ? usual : workers, hours, hour -> {
            ScanReport report = new HourScan(shared, hour, plan.starts(hour)).run();
            total.accumulateAndGet(report, ScanReport::plus);
        });
        return Objects.requireNonNull(total.get());
    }

    private static long micros(String setting, Duration length, double mostSeconds) {
        inRange(setting, length.toSeconds() + length.toNanosPart() / 1e9, 0.01, mostSeconds);
        return Micros.of(length);
    }

    private static double inRange(String setting, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    (setting + " must be from " + least + " to " + most + ", not " + value + ".")
                            .replaceAll("\\.0\\b", ""));
        }
        return value;
    }
}
