/** Reads sensitivity tables in the forms that hydrophone makers supply. */
@NullMarked
package io.orcaclip.noise.internal.calibration;

import org.jspecify.annotations.NullMarked;
