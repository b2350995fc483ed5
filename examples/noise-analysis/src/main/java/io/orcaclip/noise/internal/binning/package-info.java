/** Survey stage 2: lays the recordings out in time and cuts them into bins, as the survey's settings ask. */
@NullMarked
package io.orcaclip.noise.internal.binning;

import org.jspecify.annotations.NullMarked;
