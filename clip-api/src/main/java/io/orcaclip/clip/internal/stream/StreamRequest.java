package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.internal.decode.ChannelChoice;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;

/** The audio that one stream is to give. */
public record StreamRequest(Feed feed, Window window, ChannelChoice channel, int sampleRate) {}
