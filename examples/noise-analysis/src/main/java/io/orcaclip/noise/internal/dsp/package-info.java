/** Spectra, filters and frequency bands, for both noise archives and surveys. */
@NullMarked
package io.orcaclip.noise.internal.dsp;

import org.jspecify.annotations.NullMarked;
