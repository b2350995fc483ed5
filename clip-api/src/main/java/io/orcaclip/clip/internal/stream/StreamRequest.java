package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;

/** The audio that one stream is to give. */
public record StreamRequest(ClipRequest asked, Channel channel, int sampleRate) {
    Feed feed() {
        return asked.feed();
    }

    Window window() {
        return asked.window();
    }
}
