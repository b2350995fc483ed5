/** Spectral estimates and frequency bands, shared by the PSD pipeline and surveys. */
@NullMarked
package io.orcaclip.noise.dsp;

import org.jspecify.annotations.NullMarked;
