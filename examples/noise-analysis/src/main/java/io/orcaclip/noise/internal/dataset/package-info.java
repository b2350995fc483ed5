/** The CSV that lists a dataset's deployments, and the names of their files. */
@NullMarked
package io.orcaclip.noise.internal.dataset;

import org.jspecify.annotations.NullMarked;
