/**
 * The one way from segments to samples. Each stage pulls from the one before: {@code Spans} names the segments,
 * {@code SegmentReader} fetches them ahead, {@code SoundReader} decodes them ahead, and {@code Cutter} gives every
 * sample its frame in the window.
 */
@NullMarked
package io.orcaclip.clip.stream;

import org.jspecify.annotations.NullMarked;
