/** Reads times and durations as people and spreadsheets write them. */
@NullMarked
package io.orcaclip.clip.time;

import org.jspecify.annotations.NullMarked;
