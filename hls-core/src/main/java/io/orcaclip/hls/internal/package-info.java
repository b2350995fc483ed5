/** What all the internal stages share. Nothing in or below this package is API, whatever its modifiers say. */
package io.orcaclip.hls.internal;
