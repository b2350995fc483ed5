/** Finds audio that should not be trained on: {@link io.orcaclip.training.quality.QualityCheck} gives its flags. */
@NullMarked
package io.orcaclip.training.quality;

import org.jspecify.annotations.NullMarked;
