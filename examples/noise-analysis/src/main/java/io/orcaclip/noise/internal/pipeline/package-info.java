/** Writes a noise archive: audio becomes frames, frames become rows, and rows become hourly files. */
@NullMarked
package io.orcaclip.noise.internal.pipeline;

import org.jspecify.annotations.NullMarked;
