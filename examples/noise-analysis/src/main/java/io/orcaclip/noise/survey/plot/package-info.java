/** Pictures of saved surveys. */
@NullMarked
package io.orcaclip.noise.survey.plot;

import org.jspecify.annotations.NullMarked;
