/** Parses HLS playlists, and resolves a window of time to the segments and gaps of an archive. */
module io.orcaclip.hls {
    requires transitive org.jspecify;
    requires java.net.http;
    requires java.xml;
    requires org.slf4j;

    exports io.orcaclip.hls;
}
