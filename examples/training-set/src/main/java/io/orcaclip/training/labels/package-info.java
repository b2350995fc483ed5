/** Reads labels from Orcasound's services and from audio editors, as manifests. Start at {@link Labels}. */
@NullMarked
package io.orcaclip.training.labels;

import org.jspecify.annotations.NullMarked;
