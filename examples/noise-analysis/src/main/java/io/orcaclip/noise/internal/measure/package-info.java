/** Survey stage 3: measures the features of each bin. */
@NullMarked
package io.orcaclip.noise.internal.measure;

import org.jspecify.annotations.NullMarked;
