/** What all the internal stages share. Nothing in or below this package is API, whatever its modifiers say. */
@NullMarked
package io.orcaclip.hls.internal;

import org.jspecify.annotations.NullMarked;
