/** Reads a noise archive: files become rows of true levels, in order of time. */
@NullMarked
package io.orcaclip.noise.internal.query;

import org.jspecify.annotations.NullMarked;
