import org.jspecify.annotations.NullMarked;

/** Parses HLS playlists, and resolves a window of time to the segments and gaps of an archive. */
// clip-api is built after this module, and the HTTP client names its modules in their manifests.
@SuppressWarnings({"module", "requires-automatic"})
@NullMarked
module io.orcaclip.hls {
    requires transitive org.jspecify;
    requires transitive java.net.http;
    requires java.xml;
    requires org.apache.httpcomponents.client5.httpclient5;
    requires org.apache.httpcomponents.core5.httpcore5;
    requires org.slf4j;

    exports io.orcaclip.hls;

    // Not API. clip-api corrects the timeline by what it finds inside the segments, and is released with this module.
    exports io.orcaclip.hls.internal to
            io.orcaclip.clip;
    exports io.orcaclip.hls.internal.cache to
            io.orcaclip.clip;
    exports io.orcaclip.hls.internal.playlist to
            io.orcaclip.clip;
    exports io.orcaclip.hls.internal.timeline to
            io.orcaclip.clip;
    exports io.orcaclip.hls.internal.transport to
            io.orcaclip.clip;
}
