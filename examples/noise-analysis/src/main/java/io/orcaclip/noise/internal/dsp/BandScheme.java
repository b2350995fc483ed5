package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.dsp.Band;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** How a spectrum is divided into the columns of the {@code psd} table. Its {@code toString} is what it parses from. */
public sealed interface BandScheme {
    /** Reads {@code 12oct} (twelve bands an octave), {@code 3oct} or {@code 50hz}. */
    static BandScheme parse(String text) {
        var match = Pattern.compile("(?:1/)?(\\d{1,2}) ?oct|(\\d{1,6}) ?hz")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new IllegalArgumentException("'" + text + "' names no bands; write 1oct, 3oct, 6oct, 12oct or 24oct"
                    + " for parts of an octave, or a whole width such as 50hz");
        }
        return match.group(1) != null
                ? new Octaves(Integer.parseInt(match.group(1)))
                : new Linear(Integer.parseInt(match.group(2)));
    }

    /** Returns the bands up to {@code nyquist} Hz, lowest first. Neighbours meet. */
    List<Band> upTo(double nyquist);

    /** Parts of an octave, starting where Orcasound's do: at 63 Hz, or at 67 Hz for twelfths and finer. */
    record Octaves(int perOctave) implements BandScheme {
        /** The numbers of bands that an octave can have. */
        public static final List<Integer> CHOICES = List.of(1, 3, 6, 12, 24);

        /** Checks that the fraction is a standard one. */
        public Octaves {
            if (!CHOICES.contains(perOctave)) {
                throw new IllegalArgumentException("an octave has 1, 3, 6, 12 or 24 bands, not " + perOctave);
            }
        }

        @Override
        public List<Band> upTo(double nyquist) {
            return OctaveBands.of(perOctave, perOctave < 12 ? 63 : 67, nyquist);
        }

        @Override
        public String toString() {
            return perOctave + "oct";
        }
    }

    /** Bands centred on the multiples of a width. The first and last are cut at 0 Hz and the Nyquist frequency. */
    record Linear(int hertz) implements BandScheme {
        /** Checks that the width is positive. */
        public Linear {
            if (hertz < 1) {
                throw new IllegalArgumentException("bands must be at least 1 Hz wide, not " + hertz);
            }
        }

        @Override
        public List<Band> upTo(double nyquist) {
            return IntStream.iterate(0, centre -> centre - hertz / 2.0 < nyquist, centre -> centre + hertz)
                    .mapToObj(centre -> new Band(
                            Math.max(0, centre - hertz / 2.0), centre, Math.min(nyquist, centre + hertz / 2.0)))
                    .toList();
        }

        @Override
        public String toString() {
            return hertz + "hz";
        }
    }
}
