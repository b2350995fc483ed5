package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The frequencies, in Hz, to which a recording is filtered before a feature is measured.
 *
 * @param high infinity for all that a recording holds
 */
public record Passband(double low, double high) {
    /** No filter at all. */
    public static final Passband FULL = new Passband(0, Double.POSITIVE_INFINITY);

    private static final Pattern TEXT = Pattern.compile("(\\d+(?:\\.\\d+)?)?\\s*[:-]\\s*(\\d+(?:\\.\\d+)?)?");

    /** Checks that the edges are in order. */
    public Passband {
        if (!(low >= 0 && low < high)) {
            throw new IllegalArgumentException("a band runs from 0 Hz or more up to a higher frequency, not from "
                    + Numbers.plain(low) + " to " + Numbers.plain(high) + " Hz");
        }
    }

    /** Reads {@code 10:100}, {@code 500:} (up to the Nyquist frequency) or {@code full}. */
    public static Passband parse(String text) {
        if (text.strip().equalsIgnoreCase("full")) {
            return FULL;
        }
        Matcher match = TEXT.matcher(text.strip());
        if (!match.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a band; write it in Hz, like 10:100, 500: or full");
        }
        return new Passband(
                match.group(1) == null ? 0 : Double.parseDouble(match.group(1)),
                match.group(2) == null ? FULL.high : Double.parseDouble(match.group(2)));
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        return Numbers.plain(low) + ":" + (Double.isFinite(high) ? Numbers.plain(high) : "");
    }
}
