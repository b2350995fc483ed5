package io.orcaclip.training.labels;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Labels that were made on clips in Raven or Audacity. They count seconds from the start of a clip, whose sidecar says
 * where and when that was. {@link #since} and {@link #until} go by a label's start.
 */
public final class EditorLabels extends LabelSource<EditorLabels> {
    /** The audio that is kept on each side of a point by default. */
    public static final Duration MARGIN = Duration.ofSeconds(1);

    /** Editors round, and let a selection be dragged a little past the ends. */
    private static final double OVERHANG_SECONDS = 0.1;

    private final BiFunction<Path, LabelList, List<Selection>> format;
    private @Nullable Path clips;
    private Duration before = MARGIN;
    private Duration after = MARGIN;

    EditorLabels(BiFunction<Path, LabelList, List<Selection>> format) {
        this.format = format;
    }

    /** The clip that the labels were made on, or a folder to search. By default, each label file's own folder. */
    public EditorLabels clips(Path clipOrFolder) {
        clips = clipOrFolder;
        return this;
    }

    /** The audio to keep before and after a label that is a point. */
    public EditorLabels around(Duration before, Duration after) {
        checkMargins(before, after);
        this.before = before;
        this.after = after;
        return this;
    }

    /**
     * Reads the files, and the sidecars that they need.
     *
     * @throws IllegalArgumentException if a file holds something else, or nothing tells which clip it belongs to
     */
    public LabelList read() throws IOException {
        if (files.isEmpty())
            throw new IllegalArgumentException("these labels have no API; give their file with --file");
        var list = new LabelList("clip");
        Map<Path, Sidecars> searches = new LinkedHashMap<>();
        for (Path file : files) {
            Path place = clips != null ? clips : file.toAbsolutePath().resolveSibling("");
            Sidecars sidecars = searches.computeIfAbsent(place, key -> new Sidecars(key, clips != null));
            List<Selection> selections = format.apply(file, list);
            if (selections.isEmpty()) list.warn(file + " gives no labels.");
            boolean oneClip =
                    selections.stream().map(Selection::audioFile).distinct().count() == 1;
            Sidecars.Found unnamed = oneClip && selections.get(0).audioFile().isEmpty() ? sidecars.forFile(file) : null;
            for (Selection selection : selections) {
                String name = file + ", line " + selection.line();
                try {
                    Manifest.Row row =
                            row(selection, unnamed != null ? unnamed : sidecars.named(selection.audioFile(), oneClip));
                    ClipRequest request = row.request().orElseThrow();
                    if (wants(request.feed()) && wants(request.start())) list.add(name, row);
                    else list.leaveOut(LabelList.FILTERED);
                } catch (IllegalArgumentException e) {
                    list.fail(name, e);
                }
            }
        }
        return list;
    }

    @Override
    EditorLabels self() {
        return this;
    }

    private Manifest.Row row(Selection selection, Sidecars.Found clip) {
        if (selection.end().compareTo(selection.start()) < 0)
            throw new IllegalArgumentException("it ends before it starts");
        Window window = clip.metadata().window();
        double length = window.duration().toMillis() / 1e3;
        boolean overhangs = selection.end().doubleValue() > length + OVERHANG_SECONDS;
        // A detector pads its last window.
        boolean padded =
                overhangs && selection.isADetection() && selection.start().doubleValue() < length;
        if (selection.start().doubleValue() < -OVERHANG_SECONDS || (overhangs && !padded)) {
            throw new IllegalArgumentException("it runs from " + selection.start() + " to " + selection.end()
                    + " s, but " + clip.name() + " lasts " + length + " s; check that it was made on this clip alone");
        }
        Instant start = at(window, selection.start());
        Instant end = padded ? window.end() : at(window, selection.end());
        var feed = ClipRequest.feed(clip.metadata().feed());
        Map<String, String> columns = new LinkedHashMap<>(selection.columns());
        String given = columns.put("clip", clip.name());
        if (given != null) columns.put("clip_original", given);
        return Manifest.Row.of(
                start.equals(end)
                        ? feed.from(start.minus(before)).to(end.plus(after))
                        : feed.from(start).to(end),
                selection.text(),
                columns);
    }

    private static Instant at(Window clip, BigDecimal seconds) {
        return clip.start()
                .plusNanos(seconds.movePointRight(9)
                        .setScale(0, RoundingMode.HALF_EVEN)
                        .longValue());
    }
}
