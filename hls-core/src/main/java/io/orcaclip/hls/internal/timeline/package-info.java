/** Says which segments should hold a time, from playlists, file numbers and listings. It looks into no segment. */
package io.orcaclip.hls.internal.timeline;
