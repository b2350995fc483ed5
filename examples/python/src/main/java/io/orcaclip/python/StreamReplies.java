package io.orcaclip.python;

import static io.orcaclip.python.Replies.microseconds;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.scan.windows.WindowCutter;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends audio to Python while it is decoded: first the layout, then a reply for each block. */
record StreamReplies(Replies replies) {
    private static final Logger LOG = LoggerFactory.getLogger(StreamReplies.class);

    /** Python starts from an array of zeros, so a gap is sent once and without samples. */
    void read(Clipper clipper, ClipRequest request) throws IOException, InterruptedException {
        // The array has the limit of a clip, which key() checks.
        var unused = clipper.key(request);
        try (PcmStream pcm = clipper.pcm(request)) {
            replies.send(json -> {
                writeLayout(json, request.feed(), pcm);
                json.writeNumberField("start", microseconds(request.start()));
                json.writeNumberField(
                        "frames", WindowCutter.frames(request.window().duration(), pcm.sampleRate()));
            });
            Optional<Gap> previous = Optional.empty();
            for (PcmBlock block : pcm) {
                if (block.isAudio() || !block.gap().equals(previous)) {
                    replies.send(
                            json -> {
                                json.writeNumberField("offset", block.frameOffset());
                                writeOrigin(json, block);
                            },
                            block.isAudio() ? List.of(block.buffer()) : List.of());
                }
                previous = block.gap();
            }
        }
        replies.sendDone();
    }

    void windows(Clipper clipper, ClipRequest period, Duration length, Duration hop)
            throws IOException, InterruptedException {
        boolean hasAudio = false;
        var cutter = WindowCutter.every(hop, period.window(), length, clipper.sampleRate());
        try (PcmStream pcm = clipper.pcm(cutter.request(period.feed()))) {
            if (cutter.mostWindows() == 0) {
                LOG.warn("{} is shorter than one window.", period);
            }
            replies.send(json -> {
                writeLayout(json, period.feed(), pcm);
                json.writeNumberField("frames", cutter.windowFrames());
                json.writeNumberField("windows", cutter.mostWindows());
            });
            for (var blocks = pcm.iterator(); !cutter.isDone() && blocks.hasNext(); ) {
                PcmBlock block = blocks.next();
                hasAudio |= block.isAudio();
                send(cutter.add(block));
            }
        } catch (NoAudioException e) {
            // Its message names the longer request. The request below is the user's own.
        }
        if (!hasAudio) {
            // Throws the library's error, which names the nearest audio.
            try (PcmStream pcm = clipper.pcm(period)) {
                var unused = pcm.iterator().hasNext();
            }
        }
        replies.sendDone();
    }

    void follow(Clipper clipper, Feed feed, Instant start) throws IOException, InterruptedException {
        try (PcmStream pcm = clipper.follow(feed.slug(), start)) {
            replies.send(json -> writeLayout(json, feed, pcm));
            for (PcmBlock block : pcm) {
                if (block.kind() == PcmBlock.Kind.QUIET) {
                    LOG.warn("{} has sent no audio since {}. Still waiting.", feed, block.start());
                    continue;
                }
                replies.send(
                        json -> {
                            json.writeNumberField("start", microseconds(block.start()));
                            writeOrigin(json, block);
                        },
                        List.of(block.buffer()));
            }
        }
        replies.sendDone();
    }

    private void send(WindowCutter.Cut cut) throws IOException, InterruptedException {
        if (cut.windows().isEmpty() && cut.gaps().isEmpty()) {
            return;
        }
        replies.send(
                json -> {
                    Replies.writeGaps(json, cut.gaps());
                    json.writeArrayFieldStart("windows");
                    for (WindowCutter.Place window : cut.windows()) {
                        Replies.writePair(json, microseconds(window.start()), window.offset());
                    }
                    json.writeEndArray();
                },
                cut.samples());
    }

    private static void writeOrigin(JsonGenerator json, PcmBlock block) throws IOException {
        Replies.writeGaps(json, block.gap().stream().toList());
        json.writeNumberField("padded_frames", block.isPadding() ? block.frames() : 0);
        json.writeBooleanField("unconfirmed", block.isAudio() && !block.isPadding() && !block.confirmed());
    }

    private static void writeLayout(JsonGenerator json, Feed feed, PcmStream pcm) throws IOException {
        json.writeStringField("feed", feed.slug());
        json.writeNumberField("rate", pcm.sampleRate());
        json.writeNumberField("channels", pcm.channels());
    }
}
