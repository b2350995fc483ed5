package io.orcaclip.scan.internal.run;

import static io.orcaclip.scan.internal.ScanSetting.CLASSES;
import static io.orcaclip.scan.internal.ScanSetting.SAMPLE_RATE;
import static io.orcaclip.scan.internal.ScanSetting.WINDOW;

import io.orcaclip.scan.internal.model.BuiltInFeatures;
import io.orcaclip.scan.internal.model.LoadedModel;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.Windowing;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a user chose for a scan. The model and the defaults supply the rest. Lengths are in microseconds. */
public final class Choices {
    private static final int BUILT_IN_RATE = 16_000;
    private static final long DEFAULT_WINDOW = 3 * Micros.SECOND;

    public @Nullable Integer sampleRate;
    public @Nullable Long window;
    public @Nullable Long hop;
    public double peak;
    public boolean includesDead;
    public List<String> classes = List.of();

    /** Throws {@link IllegalArgumentException} where the choices do not fit the model. */
    public Windowing windowing(LoadedModel model, int clipperRate) {
        int rate = rate(model, clipperRate);
        long stated = Math.round(model.frames().orElse(0) * 1e6 / rate);
        long length = window != null ? window : stated > 0 ? stated : DEFAULT_WINDOW;
        // With a third of overlap, a short call is whole in some window.
        long step = hop != null ? hop : model instanceof BuiltInFeatures ? length * 2 / 3 : length;
        var windowing = new Windowing(rate, length, step, peak, includesDead);
        if (model.frames().isPresent() && model.frames().getAsInt() != windowing.frames()) {
            throw new IllegalArgumentException("The model takes "
                    + model.frames().getAsInt() + " samples, which is "
                    + Micros.seconds(stated) + " s at " + rate + " Hz, not " + Micros.seconds(length) + " s. Leave out "
                    + WINDOW + ", or check " + SAMPLE_RATE + ".");
        }
        if (model instanceof BuiltInFeatures && windowing.frames() < BuiltInFeatures.FEWEST_SAMPLES) {
            throw new IllegalArgumentException("The built-in features need a " + WINDOW + " of at least "
                    + Math.ceil(10.0 * BuiltInFeatures.FEWEST_SAMPLES / rate) / 10 + " s at " + rate + " Hz.");
        }
        return windowing;
    }

    private int rate(LoadedModel model, int clipperRate) {
        if (model.sampleRate().isPresent()) {
            int stated = model.sampleRate().getAsInt();
            if (sampleRate != null && sampleRate != stated) {
                throw new IllegalArgumentException(
                        "The model takes " + stated + " Hz, not " + sampleRate + ". Leave out " + SAMPLE_RATE + ".");
            }
            return stated;
        }
        if (sampleRate == null && model.file() != null) {
            throw new IllegalArgumentException("The model's file does not state its sample rate. Give " + SAMPLE_RATE
                    + " as its makers say, such as 32000 for Perch or 48000 for BirdNET.");
        }
        return sampleRate != null ? sampleRate : model instanceof BuiltInFeatures ? BUILT_IN_RATE : clipperRate;
    }

    /** Returns a name for each of so many scores. Without any, they are numbered from 0, and a lone one is "score". */
    public List<String> classes(LoadedModel model, int scores) {
        List<String> names = classes.isEmpty() ? model.classes() : classes;
        if (names.isEmpty()) {
            return scores == 1
                    ? List.of("score")
                    : IntStream.range(0, scores).mapToObj(Integer::toString).toList();
        }
        if (names.size() != scores) {
            throw new IllegalArgumentException("The model gives " + scores + " scores for a window, but there are "
                    + names.size() + " names of classes. Give " + CLASSES + " one name for each score.");
        }
        var seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (name.isBlank() || !seen.add(name)) {
                throw new IllegalArgumentException(
                        "The class '" + name + "' is blank or there twice. Give " + CLASSES + " different names.");
            }
        }
        return names;
    }
}
