/**
 * HTTP. {@link io.orcaclip.hls.internal.http.HttpSession} is the way in, and {@code RetryRules} decides when a request
 * is tried again.
 */
package io.orcaclip.hls.internal.http;
