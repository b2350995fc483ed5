/** A rehearsal of the common commands, from which the launcher makes a class-data archive. */
@NullMarked
package io.orcaclip.worker.warmup;

import org.jspecify.annotations.NullMarked;
