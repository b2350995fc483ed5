/** The commands that show what an archive holds. */
@NullMarked
package io.orcaclip.worker.coverage;

import org.jspecify.annotations.NullMarked;
