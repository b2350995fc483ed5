package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.MODEL;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.scan.internal.audio.WavAudio;
import io.orcaclip.scan.internal.audio.WindowReader;
import io.orcaclip.scan.internal.model.BuiltInFeatures;
import io.orcaclip.scan.internal.model.CheckedModel;
import io.orcaclip.scan.internal.model.LoadedModel;
import io.orcaclip.scan.internal.model.Vectors;
import io.orcaclip.scan.internal.run.SameSettings;
import io.orcaclip.scan.internal.run.WindowPlan;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ModelIdentity;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Runs the scan's model on examples that are not in the scan. It loads the model, and reads audio, only for those. */
final class FreshVectors implements AutoCloseable {
    private static final int BATCH = 16;
    /** The peak of the noise around a short file, over the file's own level. It is 10 dB under that. */
    private static final double NOISE_PEAK = 0.55;

    private final ScanStore store;
    private final Query query;
    private final Windowing windowing;
    private @Nullable LoadedModel loaded;
    private @Nullable CheckedModel model;
    private @Nullable Clipper clipper;

    FreshVectors(ScanStore store, Query query) {
        this.store = store;
        this.query = query;
        this.windowing = store.settings().windowing();
    }

    /** Returns vectors of length 1; none if the archive lacks the sound. */
    List<float[]> of(Claim claim) throws IOException {
        CheckedModel checked = model(claim);
        List<float[]> windows =
                claim.wav() != null && (claim.sound() == null || isWholeWindow(claim.sound(), claim.wav()))
                        ? windowsOfFile(claim.wav())
                        : windowsOfArchive(Objects.requireNonNull(claim.sound()));
        List<float[]> vectors = new ArrayList<>();
        for (int from = 0; from < windows.size(); from += BATCH) {
            float[][] batch = windows.subList(from, Math.min(windows.size(), from + BATCH))
                    .toArray(float[][]::new);
            checked.run(batch, index -> claim.origin()).forEach(result -> vectors.add(Vectors.unit(result.vector())));
        }
        return vectors;
    }

    /** A shorter clip is read from the archive, which has what came before and after it. */
    private boolean isWholeWindow(ClipRequest sound, Path wav) {
        long length = Micros.of(sound.window().duration());
        return length >= windowing.length() && length <= 60 * Micros.SECOND && Files.exists(wav);
    }

    private List<float[]> windowsOfFile(Path wav) throws IOException {
        float[] samples = WavAudio.read(wav, store.settings().source().channel(), windowing.sampleRate());
        int frames = windowing.frames();
        if (samples.length < frames) {
            return List.of(centred(samples, frames));
        }
        long step = Math.max(1, Math.min(frames, windowing.hop() * windowing.sampleRate() / Micros.SECOND));
        List<Integer> starts = new ArrayList<>();
        for (long start = 0; start < samples.length - frames; start += step) {
            starts.add((int) start);
        }
        starts.add(samples.length - frames);
        return StoredVectors.evenly(starts).stream()
                .map(start -> Arrays.copyOfRange(samples, start, start + frames))
                .toList();
    }

    /** Trained models know padding with zeros. The built-in features compare with a background, so they get one. */
    private float[] centred(float[] samples, int frames) {
        float[] window = new float[frames];
        System.arraycopy(samples, 0, window, (frames - samples.length) / 2, samples.length);
        if (loaded instanceof BuiltInFeatures) {
            double peak = NOISE_PEAK * Vectors.length(samples) / Math.sqrt(samples.length);
            var random = new Random(1);
            for (int i = 0; i < frames; i++) {
                window[i] += (float) (peak * (2 * random.nextDouble() - 1));
            }
        }
        return window;
    }

    private List<float[]> windowsOfArchive(ClipRequest sound) throws IOException {
        var plan = new WindowPlan(windowing, start -> true);
        plan.addRow(sound);
        List<Long> starts = plan.hours().stream()
                .flatMap(hour -> plan.starts(hour).stream())
                .toList();
        List<float[]> windows = new ArrayList<>();
        new WindowReader(clipper(), windowing)
                .read(sound.feed(), StoredVectors.evenly(starts), new WindowReader.Listener() {
                    @Override
                    public void audio(long start, float[] samples) {
                        windows.add(samples);
                    }

                    @Override
                    public void gap(long start) {}
                });
        return windows;
    }

    private Clipper clipper() {
        if (clipper == null) {
            var source = store.settings().source();
            clipper = query.audio
                    .apply(source.archive())
                    .copy()
                    .channel(source.channel())
                    .clockOffset(Micros.duration(source.clockOffset()))
                    .onGap(GapPolicy.SILENCE)
                    .build();
        }
        return clipper;
    }

    private CheckedModel model(Claim needed) throws IOException {
        if (model == null) {
            ModelIdentity identity = store.settings().model();
            loaded = load(identity, needed);
            var checked = new CheckedModel(loaded, windowing);
            if (!loaded.name().equals(identity.name()) || !SameSettings.isSameModel(store, checked)) {
                throw new IllegalArgumentException("That is not the model that made " + store.files()
                        + ", so its vectors cannot be compared. Give " + MODEL + " the same one.");
            }
            model = checked;
        }
        return model;
    }

    private LoadedModel load(ModelIdentity identity, Claim needed) throws IOException {
        var onnx = identity.onnx();
        if (query.function != null) {
            return new LoadedModel.Function(identity.name(), query.function);
        }
        if (identity.name().equals(BuiltInFeatures.NAME)) {
            return new BuiltInFeatures();
        }
        String problem = needed.origin() + " is not in the scan, so the model must hear it. ";
        if (onnx == null) {
            throw new IllegalArgumentException(problem + "That was the function '" + identity.name() + "'. Give it to"
                    + " find in Python or Java, or scan the examples' rows into " + store.files() + " first.");
        }
        Path file = query.onnx != null ? query.onnx : Path.of(onnx.path());
        if (Files.notExists(file)) {
            throw new IllegalArgumentException(
                    problem + "There is no " + file + ". Say where it is with " + MODEL + ".");
        }
        return LoadedModel.onnx(
                file, onnx.scores(), onnx.embedding(), 0, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public void close() {
        if (clipper != null) {
            clipper.close();
        }
        if (loaded != null) {
            loaded.close();
        }
    }
}
