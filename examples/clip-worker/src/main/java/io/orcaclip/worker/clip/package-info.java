/** The commands that cut one clip. */
@NullMarked
package io.orcaclip.worker.clip;

import org.jspecify.annotations.NullMarked;
