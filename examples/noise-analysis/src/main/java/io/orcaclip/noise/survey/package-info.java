/** Calibrated features and spectra for each time bin of a deployment's recordings. Start at {@link io.orcaclip.noise.survey.Survey}. */
@NullMarked
package io.orcaclip.noise.survey;

import org.jspecify.annotations.NullMarked;
