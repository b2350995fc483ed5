package io.orcaclip.noise;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Limits, a title and a size for pictures, so that those of two sites can be compared. Immutable: each setter returns a changed copy. */
public final class PlotStyle {
    /** Scales that fit the data, with frequencies from 10 Hz up. */
    public static final PlotStyle DEFAULT = new PlotStyle(null, null, null, null, null);

    /** The two ends of a scale. */
    public record Limits(double low, double high) {
        /** Checks that they are in order. */
        public Limits {
            if (!(low < high && Double.isFinite(low))) {
                throw new IllegalArgumentException("limits run from a lower number to a higher, not from "
                        + Numbers.plain(low) + " to " + Numbers.plain(high));
            }
        }
    }

    /** A picture's size in pixels. */
    public record Size(int width, int height) {
        /** Checks that a chart fits it, and that it fits in memory. */
        public Size {
            if (width < 480 || height < 240 || width > 8000 || height > 8000) {
                throw new IllegalArgumentException(
                        "a picture is from 480x240 to 8000x8000 pixels, not " + width + "x" + height);
            }
        }
    }

    private final @Nullable Limits levels;
    private final @Nullable Limits spectrumLevels;
    private final @Nullable Limits frequencies;
    private final @Nullable String title;
    private final @Nullable Size size;

    private PlotStyle(
            @Nullable Limits levels,
            @Nullable Limits spectrumLevels,
            @Nullable Limits frequencies,
            @Nullable String title,
            @Nullable Size size) {
        this.levels = levels;
        this.spectrumLevels = spectrumLevels;
        this.frequencies = frequencies;
        this.title = title;
        this.size = size;
    }

    /** Fixes every axis and colour scale that is in dB. */
    public PlotStyle levels(double low, double high) {
        return new PlotStyle(decibels(low, high), spectrumLevels, frequencies, title, size);
    }

    /** Returns the limits of levels in a band, if they are fixed. */
    public Optional<Limits> levels() {
        return Optional.ofNullable(levels);
    }

    /** Fixes the scales of spectra apart from the others: their levels are often tens of dB lower. */
    public PlotStyle spectrumLevels(double low, double high) {
        return new PlotStyle(levels, decibels(low, high), frequencies, title, size);
    }

    /** Returns the limits of the levels of spectra, if they are fixed. */
    public Optional<Limits> spectrumLevels() {
        return Optional.ofNullable(spectrumLevels).or(this::levels);
    }

    /** Fixes the frequency axes, in Hz. A {@code low} of 0 or an infinite {@code high} goes as far as the data do. */
    public PlotStyle frequencies(double low, double high) {
        return new PlotStyle(levels, spectrumLevels, new Limits(low, high), title, size);
    }

    /** Returns the limits of the frequency axes, if they are fixed. */
    public Optional<Limits> frequencies() {
        return Optional.ofNullable(frequencies);
    }

    /** Puts a title on each picture, above the line that says what it shows. */
    public PlotStyle title(String text) {
        return new PlotStyle(levels, spectrumLevels, frequencies, text, size);
    }

    /** Returns the title, if there is one. */
    public Optional<String> title() {
        return Optional.ofNullable(title);
    }

    /** Sets the size of each picture in pixels. Stacked charts share its height. */
    public PlotStyle size(int width, int height) {
        return new PlotStyle(levels, spectrumLevels, frequencies, title, new Size(width, height));
    }

    /** Returns the size, if it is fixed. */
    public Optional<Size> size() {
        return Optional.ofNullable(size);
    }

    private static Limits decibels(double low, double high) {
        if (Math.max(-low, high) > 1000) {
            throw new IllegalArgumentException("limits of levels lie within 1000 dB of 0, unlike " + Numbers.plain(low)
                    + " to " + Numbers.plain(high));
        }
        return new Limits(low, high);
    }
}
