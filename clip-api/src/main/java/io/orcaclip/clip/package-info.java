/**
 * Exact audio by feed and time. Start at {@link io.orcaclip.clip.Clipper#builder()}.
 *
 * <p>Windows are half-open, instants are UTC, and samples are floats with full scale at 1. No parameter or result is
 * null unless it is marked so.
 */
@NullMarked
package io.orcaclip.clip;

import org.jspecify.annotations.NullMarked;
