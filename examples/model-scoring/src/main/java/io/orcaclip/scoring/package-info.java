/** Scores detectors against a labelled test set by the area under the precision-recall curve. */
@NullMarked
package io.orcaclip.scoring;

import org.jspecify.annotations.NullMarked;
