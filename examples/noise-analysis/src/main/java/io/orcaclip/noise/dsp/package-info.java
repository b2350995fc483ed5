/** The frequency band of a spectrum. */
@NullMarked
package io.orcaclip.noise.dsp;

import org.jspecify.annotations.NullMarked;
