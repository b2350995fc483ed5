/** Levels, quantiles and pictures from a noise archive. Start at {@link io.orcaclip.noise.query.NoiseArchive}. */
@NullMarked
package io.orcaclip.noise.query;

import org.jspecify.annotations.NullMarked;
