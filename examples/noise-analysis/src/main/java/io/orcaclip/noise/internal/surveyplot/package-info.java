/** The charts of a saved survey. */
@NullMarked
package io.orcaclip.noise.internal.surveyplot;

import org.jspecify.annotations.NullMarked;
