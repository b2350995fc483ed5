/** Reads bytes and listings from folders and over HTTP, within limits, and remembers answers. */
@NullMarked
package io.orcaclip.hls.internal.transport;

import org.jspecify.annotations.NullMarked;
