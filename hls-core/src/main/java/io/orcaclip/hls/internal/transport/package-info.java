/** Reads bytes and listings from folders and over HTTP, within limits, and remembers answers in memory. */
package io.orcaclip.hls.internal.transport;
