/** The stages of a request. Nothing in or below this package is API, whatever its modifiers say. */
@NullMarked
package io.orcaclip.clip.internal;

import org.jspecify.annotations.NullMarked;
