/**
 * Playlists, archives and their timeline. {@link io.orcaclip.hls.Playlist#parse} reads one playlist;
 * {@link io.orcaclip.hls.Timeline} finds the segments that hold a window of time. Nothing here decodes audio.
 */
@NullMarked
package io.orcaclip.hls;

import org.jspecify.annotations.NullMarked;
