/**
 * WAV files of any length in constant memory: {@link io.orcaclip.wav.WavWriter} writes them, and
 * {@link io.orcaclip.wav.WavHeader} says what is in one. A frame is one sample of every channel.
 */
@NullMarked
package io.orcaclip.wav;

import org.jspecify.annotations.NullMarked;
