/** Scores detectors against a labelled test set by second, by event or by clip. */
@NullMarked
package io.orcaclip.scoring;

import org.jspecify.annotations.NullMarked;
