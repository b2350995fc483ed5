/** Turns coded frames into samples, and changes their rate, with ffmpeg's libraries or with an ffmpeg program. */
@NullMarked
package io.orcaclip.clip.internal.decode;

import org.jspecify.annotations.NullMarked;
