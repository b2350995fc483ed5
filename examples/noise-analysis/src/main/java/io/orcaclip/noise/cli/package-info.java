/** The {@code orcaclip noise} commands. Their classes are not API. */
@NullMarked
package io.orcaclip.noise.cli;

import org.jspecify.annotations.NullMarked;
