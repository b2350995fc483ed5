/** Spectral estimates and frequency bands, shared by the PSD pipeline and surveys. Only {@code Band} is API. */
@NullMarked
package io.orcaclip.noise.dsp;

import org.jspecify.annotations.NullMarked;
