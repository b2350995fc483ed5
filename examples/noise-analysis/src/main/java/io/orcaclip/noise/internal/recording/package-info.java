/** Survey stage 1: finds, dates and reads recorders' WAV and FLAC files, in folders and zips. */
@NullMarked
package io.orcaclip.noise.internal.recording;

import org.jspecify.annotations.NullMarked;
