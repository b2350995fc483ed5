/** Thread pools, and waiting for their results. */
@NullMarked
package io.orcaclip.noise.internal.threads;

import org.jspecify.annotations.NullMarked;
