package io.orcaclip.noise;

import io.orcaclip.clip.Channel;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.SettingsJson;
import io.orcaclip.noise.internal.archive.SettingsRules;
import io.orcaclip.noise.internal.dsp.BandScheme;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that decides the numbers in a noise archive. One root holds one set of them. Immutable. */
public final class PsdSettings {
    /** The zone that Orcasound's archive is taken to follow. */
    public static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");

    private static final int ORCASOUND_TOP_CENTRE = 22_400;

    private final Duration deltaT;
    private final double deltaF;
    private final BandScheme bandScheme;
    private final int sampleRate;
    private final Channel channel;
    private final Duration clockOffset;
    private final @Nullable Sensitivity sensitivity;
    private final @Nullable ZoneId orcasoundClock;

    private PsdSettings(Builder builder) {
        deltaT = builder.deltaT;
        deltaF = builder.deltaF;
        bandScheme = builder.bands;
        sampleRate = builder.sampleRate;
        channel = builder.channel;
        clockOffset = builder.clockOffset;
        sensitivity = builder.sensitivity;
        orcasoundClock = builder.orcasoundClock;
        SettingsRules.checkFrames(deltaT, deltaF, sampleRate);
        SettingsRules.checkBands(bandScheme, deltaT, deltaF, sampleRate);
        if (channel == Channel.BOTH) {
            throw new IllegalArgumentException(
                    "a noise archive holds one channel; use --channel mix, left or right, with a root for each");
        }
        if (orcasoundClock != null) {
            SettingsRules.checkOrcasound(bandScheme, sensitivity != null);
        }
    }

    /** Returns twelfths of an octave each second, from 1 Hz bins, re full scale. */
    public static PsdSettings defaults() {
        return builder().build();
    }

    /** Returns a builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Reads what {@link #toJson()} wrote. */
    public static PsdSettings fromJson(String json) {
        return SettingsJson.read(json);
    }

    /** Returns the settings as they are stored, with the convention and the format's version. */
    public String toJson() {
        return SettingsJson.write(this);
    }

    /** Returns how {@code other} differs, such as {@code bands: 12oct, not 3oct}. */
    public String differenceFrom(PsdSettings other) {
        return SettingsJson.difference(this, other);
    }

    /** Returns the time that a row stands for. */
    public Duration deltaT() {
        return deltaT;
    }

    /** Returns the spacing of the Fourier bins in Hz. A frame lasts its inverse. */
    public double deltaF() {
        return deltaF;
    }

    /** Returns the name of the bands, such as {@code 12oct} or {@code 50hz}. */
    public String bandScheme() {
        return bandScheme.toString();
    }

    /** Returns the rate that audio is resampled to, in Hz. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the channel that is analysed. */
    public Channel channel() {
        return channel;
    }

    /** Returns how long after a folder's epoch undated audio starts. */
    public Duration clockOffset() {
        return clockOffset;
    }

    /** Returns the calibration, if levels are re 1 µPa. */
    public Optional<Sensitivity> sensitivity() {
        return Optional.ofNullable(sensitivity);
    }

    /** Returns the zone whose wall clock dates the rows, if they are on Orcasound's own scale. */
    public Optional<ZoneId> orcasoundClock() {
        return Optional.ofNullable(orcasoundClock);
    }

    /** Returns the bands of the {@code psd} table. */
    public List<Band> bands() {
        return bandScheme.upTo(sampleRate / 2.0).stream()
                .filter(band -> orcasoundClock == null || band.centre() <= ORCASOUND_TOP_CENTRE)
                .toList();
    }

    /** Returns the samples in a frame. Frames overlap by half. */
    public int frameSize() {
        return (int) Math.round(sampleRate / deltaF);
    }

    /** Returns the zone of the rows' times and of the day folders. */
    public ZoneId clock() {
        return orcasoundClock().orElse(ZoneOffset.UTC);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PsdSettings settings && toJson().equals(settings.toJson());
    }

    @Override
    public int hashCode() {
        return toJson().hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }

    /** Collects settings; {@link #build()} checks that they fit together. */
    public static final class Builder {
        private Duration deltaT = Duration.ofSeconds(1);
        private double deltaF = 1;
        private BandScheme bands = new BandScheme.Octaves(12);
        private int sampleRate = 48_000;
        private Channel channel = Channel.MIX;
        private Duration clockOffset = Duration.ofSeconds(2);
        private @Nullable Sensitivity sensitivity;
        private @Nullable ZoneId orcasoundClock;

        private Builder() {}

        /** Sets the time that a row stands for, which must divide an hour. */
        public Builder deltaT(Duration deltaT) {
            this.deltaT = deltaT;
            return this;
        }

        /** Sets the spacing of the Fourier bins in Hz. */
        public Builder deltaF(double hertz) {
            this.deltaF = hertz;
            return this;
        }

        /** Sets the bands, such as {@code 3oct} or {@code 50hz}. */
        public Builder bands(String scheme) {
            this.bands = BandScheme.parse(scheme);
            return this;
        }

        /** Sets the rate that audio is resampled to. */
        public Builder sampleRate(int hertz) {
            this.sampleRate = hertz;
            return this;
        }

        /** Sets the channel to analyse. */
        public Builder channel(Channel channel) {
            this.channel = channel;
            return this;
        }

        /** Sets how long after a folder's epoch undated audio starts. */
        public Builder clockOffset(Duration offset) {
            this.clockOffset = offset;
            return this;
        }

        /** Makes levels re 1 µPa; see {@link Sensitivity}. */
        public Builder sensitivity(double decibels, double vpp) {
            this.sensitivity = new Sensitivity(decibels, vpp);
            return this;
        }

        /** Writes Orcasound's own scale, dated by the wall clock of {@code zone}, usually {@link #PACIFIC}. */
        public Builder orcasound(ZoneId zone) {
            this.orcasoundClock = zone;
            return this;
        }

        /** Returns the settings, or throws {@link IllegalArgumentException} naming what does not fit. */
        public PsdSettings build() {
            return new PsdSettings(this);
        }
    }
}
