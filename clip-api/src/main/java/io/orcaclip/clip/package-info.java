/**
 * Exact audio by feed and time. Five types make the first program:
 *
 * <ul>
 *   <li>{@link io.orcaclip.clip.Clipper} does the work. Start at its {@code builder()}.
 *   <li>{@link io.orcaclip.clip.ClipRequest} names a hydrophone and a window of time.
 *   <li>{@link io.orcaclip.clip.Clip} is that audio as a stored WAV, with its metadata.
 *   <li>{@link io.orcaclip.clip.PcmStream} is the same audio as floats, with nothing on disk.
 *   <li>{@link io.orcaclip.clip.ClipException} says why a request failed, and which setting would help.
 * </ul>
 *
 * <p>The rest is for lists of clips: {@link io.orcaclip.clip.Manifest} reads one, {@code Clipper.clipAll} makes its
 * text-audio pairs, and {@link io.orcaclip.clip.PairFolder} keeps the verdicts on them.
 *
 * <p>Windows are half-open, instants are UTC, and samples are floats with full scale at 1. No parameter or result is
 * null unless it is marked so.
 */
@NullMarked
package io.orcaclip.clip;

import org.jspecify.annotations.NullMarked;
