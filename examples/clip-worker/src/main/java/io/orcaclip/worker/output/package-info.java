/** What the commands share: the options that say where clips go, and the printing of results. */
@NullMarked
package io.orcaclip.worker.output;

import org.jspecify.annotations.NullMarked;
