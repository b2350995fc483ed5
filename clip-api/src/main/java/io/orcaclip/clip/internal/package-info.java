/** The stages of a request. Nothing in or below this package is API, whatever its modifiers say. */
package io.orcaclip.clip.internal;
