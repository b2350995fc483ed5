package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The audio that one stream is to give.
 *
 * @param patience how long a live stream waits for a growing feed; null for any other stream
 */
public record StreamRequest(
        ClipRequest asked,
        Channel channel,
        int sampleRate,
        GapPolicy onGap,
        @Nullable Duration patience) {
    Feed feed() {
        return asked.feed();
    }

    Window window() {
        return asked.window();
    }
}
