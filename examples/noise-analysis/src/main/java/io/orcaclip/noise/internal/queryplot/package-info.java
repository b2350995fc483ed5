/** The charts of queries on a noise archive. */
@NullMarked
package io.orcaclip.noise.internal.queryplot;

import org.jspecify.annotations.NullMarked;
