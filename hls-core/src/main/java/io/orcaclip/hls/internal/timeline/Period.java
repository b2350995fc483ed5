package io.orcaclip.hls.internal.timeline;

import java.time.Instant;

/** A half-open stretch of time. */
public record Period(Instant start, Instant end) {}
