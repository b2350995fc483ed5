package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.Locale;

/**
 * A window that a set is to have.
 *
 * @param key names its files, as in {@code orcasound_lab_20250912T100000p25_3s}. A loader ends a key at the first dot,
 *     so {@code p} stands for the decimal point.
 */
public record Sample(String key, ClipRequest request, Split split, Description description) {
    /** Neighbours in this order read the same segments. */
    static final Comparator<ClipRequest> WINDOW_ORDER = Comparator.comparing(
                    (ClipRequest window) -> window.feed().slug())
            .thenComparing(ClipRequest::start)
            .thenComparing(ClipRequest::end);

    public static final Comparator<Sample> BY_FEED_AND_TIME = Comparator.comparing(Sample::request, WINDOW_ORDER);

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    public static Sample of(ClipRequest request, Split split, Description description) {
        return new Sample(key(request), request, split, description);
    }

    static String key(ClipRequest request) {
        Duration length = request.window().duration();
        return request.feed().slug() + "_" + STAMP.format(request.start())
                + fraction(request.start().get(ChronoField.NANO_OF_SECOND)) + "_" + length.getSeconds()
                + fraction(length.getNano()) + "s";
    }

    public Duration duration() {
        return request.window().duration();
    }

    /** How many frames a clipper gives for the window. */
    public long frames(int sampleRate) {
        Duration length = duration();
        return length.getSeconds() * sampleRate + Math.round((double) length.getNano() * sampleRate / 1e9);
    }

    /** Whether this was drawn as a negative, and not made from a row that has the same label. */
    public boolean isNegative() {
        return description.origins().equals(Description.DRAWN.origins());
    }

    private static String fraction(int nanos) {
        return nanos == 0
                ? ""
                : "p"
                        + BigDecimal.valueOf(nanos, 9)
                                .stripTrailingZeros()
                                .toPlainString()
                                .substring(2);
    }
}
