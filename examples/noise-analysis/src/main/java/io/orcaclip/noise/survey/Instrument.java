package io.orcaclip.noise.survey;

import java.util.OptionalDouble;

/** A make of recorder: how it names its files and, where all its models agree, the voltage of its full scale. */
public enum Instrument {
    /** Ocean Instruments. */
    SOUNDTRAP(2),
    /** Ocean Sonics. */
    ICLISTEN(6),
    /** RTSys. */
    RTSYS(5),
    /** JASCO. */
    AMAR,
    /** The Environmental Acoustic Recording System. */
    EARS,
    /** Seiche. */
    UPAM,
    /** Brüel and Kjær. */
    BK,
    /** Multi-Électronique's AURAL. */
    MTE,
    /** Multi-Électronique's µAURAL. */
    UAURAL,
    /** Open Acoustic Devices' AudioMoth and HydroMoth. */
    AUDIOMOTH,
    /** Scripps' High-frequency Acoustic Recording Package. */
    HARP;

    private final double vpp;

    Instrument() {
        this(Double.NaN);
    }

    Instrument(double vpp) {
        this.vpp = vpp;
    }

    /** Returns the peak-to-peak voltage of full scale, unless that depends on the model or its set-up. */
    public OptionalDouble vpp() {
        return Double.isNaN(vpp) ? OptionalDouble.empty() : OptionalDouble.of(vpp);
    }
}
