package io.orcaclip.noise.query;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The frequencies that a level covers, in Hz.
 *
 * @param high may be infinite, for as high as the archive goes
 */
public record NoiseBand(double low, double high) {
    /** Everything. */
    public static final NoiseBand BROADBAND = new NoiseBand(0, Double.POSITIVE_INFINITY);
    /** Orcas' calls: 500 Hz to 15 kHz. */
    public static final NoiseBand COMMUNICATION = new NoiseBand(500, 15_000);
    /** Orcas' clicks: above 15 kHz. */
    public static final NoiseBand ECHOLOCATION = new NoiseBand(15_000, Double.POSITIVE_INFINITY);
    /** Where ships are loudest: 1 to 500 Hz. */
    public static final NoiseBand SHIP = new NoiseBand(1, 500);

    private static final Pattern RANGE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?[:-] ?(\\d+(?:\\.\\d+)?)(?: ?hz)?");

    /** Checks that the edges are in order. */
    public NoiseBand {
        if (!(low >= 0 && low < high)) {
            throw new IllegalArgumentException("a band runs from 0 Hz or more up to a higher frequency, not from "
                    + Numbers.plain(low) + " to " + Numbers.plain(high) + " Hz");
        }
    }

    /** Reads {@code 100:1000}, or the name of one of the constants in any case. */
    public static NoiseBand parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        var range = RANGE.matcher(plain);
        if (range.matches()) {
            return new NoiseBand(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)));
        }
        return switch (plain) {
            case "broadband" -> BROADBAND;
            case "communication" -> COMMUNICATION;
            case "echolocation" -> ECHOLOCATION;
            case "ship" -> SHIP;
            default ->
                throw new IllegalArgumentException("'" + text + "' is not a band; write LOW:HIGH in Hz, such as"
                        + " 100:1000, or broadband, communication, echolocation or ship");
        };
    }

    @Override
    public String toString() {
        if (Double.isInfinite(high)) {
            return low == 0 ? "broadband" : "above " + Numbers.plain(low) + " Hz";
        }
        return Numbers.plain(low) + " to " + Numbers.plain(high) + " Hz";
    }
}
