/** Turns coded frames into samples, and changes their rate, with ffmpeg's libraries or with an ffmpeg program. */
package io.orcaclip.clip.internal.decode;
