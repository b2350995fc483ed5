/** The {@code orcaclip export} command. */
@NullMarked
package io.orcaclip.training.cli;

import org.jspecify.annotations.NullMarked;
