/** Finds, dates and reads recorders' WAV and FLAC files, in folders and zips. It serves surveys, and is not API. */
@NullMarked
package io.orcaclip.noise.recording;

import org.jspecify.annotations.NullMarked;
