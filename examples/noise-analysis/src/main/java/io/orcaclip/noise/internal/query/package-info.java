/** Reads a noise archive: files become rows of true levels, in order of time, and charts of them. */
@NullMarked
package io.orcaclip.noise.internal.query;

import org.jspecify.annotations.NullMarked;
