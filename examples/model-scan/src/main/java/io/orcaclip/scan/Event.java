package io.orcaclip.scan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import java.util.Optional;

/**
 * A sound that {@link Find} offers.
 *
 * @param sound its feed and time
 * @param label what was searched for; empty if neither the search nor its examples have a label
 * @param confidence the detector's score, the cosine to a lone example, or else the classifier's figure from 0 to 1. That
 *     weighs examples and background alike, so it ranks well but is no probability.
 * @param within the row whose best window this is, in a search {@linkplain Find#within within rows}
 */
public record Event(ClipRequest sound, String label, double confidence, Optional<Manifest.Row> within) {}
