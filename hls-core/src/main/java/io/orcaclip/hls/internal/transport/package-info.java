/** Reads bytes and listings from folders and over HTTP, within limits, and remembers answers in memory. */
@NullMarked
package io.orcaclip.hls.internal.transport;

import org.jspecify.annotations.NullMarked;
