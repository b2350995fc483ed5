/** Draws a scan by day and hour. */
@NullMarked
package io.orcaclip.scan.internal.picture;

import org.jspecify.annotations.NullMarked;
