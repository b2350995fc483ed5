/** Survey stage 4: runs the earlier stages and saves their results as netCDF. */
@NullMarked
package io.orcaclip.noise.internal.surveyfile;

import org.jspecify.annotations.NullMarked;
