/** What a noise archive is made with. {@code psd} writes one, and {@code query} reads it. */
@NullMarked
package io.orcaclip.noise;

import org.jspecify.annotations.NullMarked;
