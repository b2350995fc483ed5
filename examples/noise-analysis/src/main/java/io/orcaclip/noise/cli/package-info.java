/** The {@code orcaclip noise} commands. */
@NullMarked
package io.orcaclip.noise.cli;

import org.jspecify.annotations.NullMarked;
