/** Not API. Decides which windows a set has, and in which split, without reading any audio. */
@NullMarked
package io.orcaclip.training.internal.plan;

import org.jspecify.annotations.NullMarked;
