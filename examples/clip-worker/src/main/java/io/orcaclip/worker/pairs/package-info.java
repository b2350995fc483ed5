/** The {@code pairs} command: Orcasound's detections as a training set. */
@NullMarked
package io.orcaclip.worker.pairs;

import org.jspecify.annotations.NullMarked;
