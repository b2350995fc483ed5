package io.orcaclip.scan.internal.store;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a clipper that decide which sound a time has.
 *
 * @param address of the archive or the playlist, without a password or a query
 * @param clockOffset in microseconds
 */
public record AudioSource(
        String address, boolean isPlaylist, @Nullable Instant playlistStart, Channel channel, long clockOffset) {
    public static AudioSource of(Clipper clipper) {
        Archive archive = clipper.archive();
        String address = archive.uri()
                .normalize()
                .toString()
                .replaceFirst("//[^/]*@", "//")
                .replaceFirst("^file:/+", "file:///")
                .replaceFirst("/?(\\?.*)?$", "");
        return new AudioSource(
                address,
                archive.isPlaylist(),
                archive.playlistStart().orElse(null),
                clipper.channel(),
                Micros.of(clipper.clockOffset()));
    }

    public Archive archive() {
        URI uri = URI.create(address);
        if (!isPlaylist) {
            return Archive.at(uri);
        }
        return playlistStart == null ? Archive.playlist(uri) : Archive.playlist(uri, playlistStart);
    }
}
