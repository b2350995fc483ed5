/** Turns the text of a playlist into values. It reads no file and no URL. */
@NullMarked
package io.orcaclip.hls.internal.playlist;

import org.jspecify.annotations.NullMarked;
