/** From the PCM stream to rows of spectra and levels. Start at {@link io.orcaclip.noise.psd.PsdPipeline}. */
@NullMarked
package io.orcaclip.noise.psd;

import org.jspecify.annotations.NullMarked;
