/** Surveys of many deployments, listed in a CSV. */
@NullMarked
package io.orcaclip.noise.survey.dataset;

import org.jspecify.annotations.NullMarked;
