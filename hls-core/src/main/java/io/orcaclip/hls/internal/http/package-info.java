/**
 * HTTP. {@link io.orcaclip.hls.internal.http.HttpSession} is the way in, and {@code RetryRules} decides when a request
 * is tried again.
 */
@NullMarked
package io.orcaclip.hls.internal.http;

import org.jspecify.annotations.NullMarked;
