/** Runs a model over the archive with {@link io.orcaclip.scan.Scan}, and searches its results with {@link io.orcaclip.scan.Find}. */
@NullMarked
package io.orcaclip.scan;

import org.jspecify.annotations.NullMarked;
