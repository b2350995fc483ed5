package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.source.Source;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/** A row that could be read, with the audio that its samples would take. Two rows are never equal. */
final class PlannedRow {
    final Source source;
    final Source.Entry entry;
    final ClipRequest request;
    /** The row, or the window around it if that is longer. */
    final Window extent;

    final Description description;

    PlannedRow(Source source, Source.Entry entry, Description description, PlanSettings settings) {
        this.source = source;
        this.entry = entry;
        this.request = entry.row().request().orElseThrow();
        this.extent = extent(request, settings);
        this.description = description;
    }

    /** Returns what a message calls a row. */
    static String name(Source source, Manifest.Row row) {
        return source.isBatchFolder()
                ? "the pair of " + row.request().orElseThrow() + " in " + source.name()
                : source.name() + ", line " + row.line();
    }

    String name() {
        return name(source, entry.row());
    }

    /** Says what a person made of it, for a message. */
    String outcome() {
        String verdict =
                verdict() == Verdict.UNREVIEWED ? "corrected" : verdict().name().toLowerCase(Locale.ROOT);
        return name() + " is " + verdict
                + (entry.row().label().isEmpty() ? "" : " as " + entry.row().label());
    }

    Feed feed() {
        return request.feed();
    }

    Verdict verdict() {
        return entry.verdict();
    }

    /** Whether a person has accepted or corrected it, and has not put it aside. */
    boolean isConfirmed() {
        return verdict() == Verdict.ACCEPTED || (verdict() == Verdict.UNREVIEWED && entry.original() != null);
    }

    /** Whether a person has given it any verdict or correction. */
    boolean isJudged() {
        return verdict() != Verdict.UNREVIEWED || entry.original() != null;
    }

    /** The row before any correction. */
    Manifest.Row original() {
        return Objects.requireNonNullElse(entry.original(), entry.row());
    }

    Window originalWindow() {
        return original().request().orElseThrow().window();
    }

    /** All that a reviewer heard: also the part that was trimmed off. */
    Window heard() {
        Window before = originalWindow();
        return before.equals(request.window())
                ? request.window()
                : new Window(
                        Collections.min(List.of(before.start(), request.start())),
                        Collections.max(List.of(before.end(), request.end())));
    }

    /** What its split column says. Throws {@link IllegalArgumentException} if that is no split. */
    Optional<Split> givenSplit() {
        return entry.row().columns().entrySet().stream()
                .filter(column -> column.getKey().equalsIgnoreCase("split"))
                .map(column -> Split.named(column.getValue())
                        .orElseThrow(() -> new IllegalArgumentException("The split of " + name() + " is '"
                                + column.getValue() + "'. Write train, valid or test, or rename the column.")))
                .findFirst();
    }

    long windowCount(PlanSettings settings) {
        Duration window = settings.window();
        Duration hop = settings.hop();
        return window == null || hop == null
                ? 1
                : 1 + extent.duration().minus(window).dividedBy(hop);
    }

    /** The windows of its samples, in order. */
    List<ClipRequest> windows(PlanSettings settings) {
        Duration window = settings.window();
        Duration hop = settings.hop();
        if (window == null || hop == null) return List.of(request);
        return LongStream.range(0, windowCount(settings))
                .mapToObj(i -> ClipRequest.feed(feed())
                        .from(extent.start().plus(hop.multipliedBy(i)))
                        .lasting(window))
                .toList();
    }

    private static Window extent(ClipRequest request, PlanSettings settings) {
        Duration window = settings.window();
        Duration length = request.window().duration();
        if (window == null || length.compareTo(window) >= 0) return request.window();
        Duration spare = window.minus(length);
        Duration before = spare.dividedBy(2).truncatedTo(ChronoUnit.MICROS);
        if (settings.jitter()) {
            String name = "jitter " + Sample.key(request);
            before = Duration.ofMillis((long) (Seeded.fraction(settings.seed(), name) * (spare.toMillis() + 1)));
        }
        // No request can start before 1970.
        Instant start = Collections.max(List.of(request.start().minus(before), Instant.EPOCH));
        return new Window(start, start.plus(window));
    }
}
