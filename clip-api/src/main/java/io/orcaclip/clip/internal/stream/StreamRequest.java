package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.Channel;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;

/** The audio that one stream is to give. */
public record StreamRequest(Feed feed, Window window, Channel channel, int sampleRate) {}
