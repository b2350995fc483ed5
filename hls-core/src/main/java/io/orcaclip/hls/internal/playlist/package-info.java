/** Turns the text of a playlist into values. It reads no file and no URL. */
package io.orcaclip.hls.internal.playlist;
