package io.orcaclip.python;

import static io.orcaclip.python.Replies.microseconds;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/** What the methods of Python's {@code Clipper} do. Thread-safe. */
final class Operations {
    private final ClipperOptions options;
    private final Clipper failing;
    private final Clipper filling;

    Operations(ClipperOptions options) {
        this.options = options;
        Clipper.Builder builder = options.builder();
        this.failing = builder.onGap(GapPolicy.FAIL).build();
        this.filling = builder.onGap(GapPolicy.SILENCE).build();
    }

    void run(Request request, Replies replies) throws IOException, InterruptedException {
        var streams = new StreamReplies(replies);
        switch (request.operation()) {
            case "read" -> streams.read(clipperFor(request), period(request));
            case "windows" -> {
                Duration length = request.required("length", Operations::positiveDuration);
                Duration hop =
                        request.optional("hop", Operations::positiveDuration).orElse(length);
                streams.windows(filling, period(request), length, hop);
            }
            case "follow" ->
                streams.follow(
                        filling,
                        request.required("feed", Feed::named),
                        request.optional("start", this::time).orElseGet(Instant::now));
            case "clip" -> replies.send(describe(clipperFor(request).clip(period(request))));
            case "coverage" -> replies.send(describe(filling.coverage(period(request))));
            case "manifest" -> replies.send(ManifestReply.of(request));
            case "scan" -> new LoopReplies(replies, request).scan();
            case "find" -> new LoopReplies(replies, request).find();
            case "score" -> new LoopReplies(replies, request).score();
            default -> throw new IllegalStateException("no operation " + request.operation());
        }
    }

    private Clipper clipperFor(Request request) {
        GapPolicy policy = request.optional("gaps", Operations::gapPolicy).orElse(options.clips.gaps());
        return policy == GapPolicy.FAIL ? failing : filling;
    }

    private ClipRequest period(Request request) {
        var from = ClipRequest.feed(request.required("feed", Feed::named)).from(request.required("start", this::time));
        return request.optional("end", this::time)
                .map(from::to)
                .orElseGet(() -> from.lasting(request.required("seconds", Operations::positiveDuration)));
    }

    private Instant time(String text) {
        return Times.parse(text, options.zone);
    }

    private static Duration positiveDuration(String text) {
        Duration duration = Times.parseDuration(text);
        if (duration.isNegative() || duration.isZero()) {
            throw new IllegalArgumentException("it must be above 0, not " + text + ".");
        }
        return duration;
    }

    private static GapPolicy gapPolicy(String text) {
        return switch (text) {
            case "fail" -> GapPolicy.FAIL;
            case "silence" -> GapPolicy.SILENCE;
            default -> throw new IllegalArgumentException("give 'fail' or 'silence', not '" + text + "'.");
        };
    }

    private static Replies.Fields describe(Clip clip) {
        return json -> {
            json.writeStringField("path", clip.path().toString());
            json.writeStringField("sidecar_path", Path.of(clip.sidecarUri()).toString());
            json.writeBooleanField("reused", clip.reused());
            json.writeStringField("sidecar", clip.metadata().toJson());
            Replies.writeGaps(json, clip.metadata().gaps());
        };
    }

    private static Replies.Fields describe(Coverage coverage) {
        return json -> {
            json.writeNumberField("seconds", coverage.covered().toNanos() / 1e9);
            json.writeNumberField("fraction", coverage.fraction());
            json.writeArrayFieldStart("intervals");
            for (Window interval : coverage.intervals()) {
                Replies.writePair(json, microseconds(interval.start()), microseconds(interval.end()));
            }
            json.writeEndArray();
        };
    }
}
