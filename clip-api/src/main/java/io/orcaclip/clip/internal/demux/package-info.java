/**
 * Finds the codec's frames in a segment. This is not left to libavformat, because both decoders must know how many
 * samples a segment holds and where its damage begins, and the process decoder runs where no native library loads.
 */
package io.orcaclip.clip.internal.demux;
