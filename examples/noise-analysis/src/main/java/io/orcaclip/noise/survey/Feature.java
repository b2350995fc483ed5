package io.orcaclip.noise.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a survey can measure in each time bin. p is the pressure in µPa. */
public enum Feature {
    /** 10 log10 of the mean of p², for each band. */
    RMS("rms", "rms", "Sound pressure level", "dB re 1 uPa"),
    /** 10 log10 of the time integral of p², for each band. */
    SEL("sel", "sel", "Sound exposure level", "dB re 1 uPa^2 s"),
    /** 20 log10 of the largest |p|, for each band. */
    PEAK("peak", "peak", "Peak sound pressure level", "dB re 1 uPa"),
    /** 20 log10 of the largest p less the smallest, for each band. */
    DYNAMIC_RANGE("dynamic_range", "dynamic_range", "Dynamic range", "dB re 1 uPa"),
    /** The fourth central moment over the square of the second, for each band: 3 for Gaussian noise. */
    KURTOSIS("kurtosis", "kurtosis", "Kurtosis", "1"),
    /** Pieretti, Farina and Morri's index of how much a spectrogram changes, for each band. */
    ACI("aci", "aci", "Acoustic complexity index", "1"),
    /** Welch's one-sided power spectral density. */
    PSD("psd", "band_density", "Power spectral density", "dB re 1 uPa^2/Hz"),
    /** The mean density in each hybrid millidecade band. */
    MILLIDECADE(
            "millidecade",
            "millidecade_bands",
            "Hybrid millidecade spectrum",
            "dB re 1 uPa^2/Hz",
            "hybrid_millidecade_bands"),
    /** The level in each base-ten third of an octave. */
    THIRD_OCTAVES("third_octaves", "oct3", "Third-octave level", "dB re 1 uPa", "third_octaves_levels"),
    /** Welch's estimate, scaled so that a tone's peak is its mean square. */
    POWER_SPECTRUM("power_spectrum", "band_spectrum", "Power spectrum", "dB re 1 uPa^2"),
    /** How the levels of the survey's first spectrum, in the order above, are distributed over time. Alone, it brings {@link #PSD}. */
    SPD("spd", "spd", "Spectral probability density", "1/dB"),
    /** Boelman and others' area under the mean spectrum, above its lowest level, for each band. */
    BI("bi", "bi", "Bioacoustic index", "dB kHz"),
    /** Kasten and others' (biophony - anthrophony) / (biophony + anthrophony), for each band. */
    NDSI("ndsi", "ndsi", "Normalized difference soundscape index", "1"),
    /** Villanueva-Rivera and others' Shannon index of how occupied ten parts of each band are. */
    ADI("adi", "adi", "Acoustic diversity index", "1"),
    /** The Gini coefficient of the occupancies of {@link #ADI}: 0 where they are equal. */
    AEI("aei", "aei", "Acoustic evenness index", "1"),
    /** Sueur and others' entropy of the mean amplitude spectrum, from 0 to 1, for each band. */
    SPECTRAL_ENTROPY("sh", "sh", "Spectral entropy", "1", "spectral_entropy"),
    /** Sueur and others' entropy of the Hilbert envelope, from 0 to 1, for each band. */
    TEMPORAL_ENTROPY("th", "th", "Temporal entropy", "1", "temporal_entropy"),
    /** The share of neighbouring samples that lie on opposite sides of the mean, for each band. */
    ZERO_CROSSING_RATE("zcr", "zcr", "Zero-crossing rate", "1", "zero_crossing_rate");

    private final String code;
    private final String variable;
    private final String title;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> aliases;

    Feature(String code, String variable, String title, String unit, String... aliases) {
        this.code = code;
        this.variable = variable;
        this.title = title;
        this.unit = unit;
        this.aliases = List.of(aliases);
    }

    /** Returns the feature with this code, or this name in pypam, in any case. */
    public static Feature named(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT).replace('-', '_');
        for (Feature feature : values()) {
            if (feature.code.equals(wanted) || feature.variable.equals(wanted) || feature.aliases.contains(wanted)) {
                return feature;
            }
        }
        throw new IllegalArgumentException("'" + name + "' is not a feature; choose from "
                + Arrays.stream(values()).map(Feature::code).collect(Collectors.joining(", ")));
    }

    /** Returns its name on the command line. */
    public String code() {
        return code;
    }

    /** Returns its name in a netCDF file. */
    public String variable() {
        return variable;
    }

    /** Returns its name in words. */
    public String title() {
        return title;
    }

    /** Returns its unit, in ASCII; "1" if it has none. */
    public String unit() {
        return unit;
    }

    /** Returns whether each bin has a value for each {@link Passband}. */
    public boolean isPerBand() {
        return this != SPD && !isSpectrum();
    }

    /** Returns whether each bin has a value for each frequency. */
    public boolean isSpectrum() {
        return this == PSD || this == MILLIDECADE || this == THIRD_OCTAVES || this == POWER_SPECTRUM;
    }
}
