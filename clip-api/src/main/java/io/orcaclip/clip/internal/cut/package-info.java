/** Gives every sample its frame in a window, and accounts for the frames that have none. */
@NullMarked
package io.orcaclip.clip.internal.cut;

import org.jspecify.annotations.NullMarked;
