/** Says which segments should hold a time, from playlists, file numbers and listings. It looks into no segment. */
@NullMarked
package io.orcaclip.hls.internal.timeline;

import org.jspecify.annotations.NullMarked;
