/** The {@code orcaclip noise} commands, and the options that the Spark job shares with them. */
@NullMarked
package io.orcaclip.noise.cli;

import org.jspecify.annotations.NullMarked;
