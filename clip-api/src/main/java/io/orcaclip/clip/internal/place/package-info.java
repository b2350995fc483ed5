/** Decides when each segment sounded, by checking the playlist against the timestamps in it. See docs/timing.md. */
@NullMarked
package io.orcaclip.clip.internal.place;

import org.jspecify.annotations.NullMarked;
