package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.GapException;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.clip.internal.cut.Cutter;
import io.orcaclip.clip.internal.decode.Resampler;
import io.orcaclip.clip.internal.decode.SampleReader;
import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.clip.internal.place.NeededAudio;
import io.orcaclip.clip.internal.place.SegmentPlacer;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stages of one stream, each pulling from the one before, and what becomes of its gaps. For one thread. */
final class Stages implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Stages.class);
    private static final int GAP_CHUNK_SECONDS = 10;

    /** Lost bytes show only at the end of a packet of audio, and a node's are shorter than this. */
    private static final long LONGEST_PACKET = 400 * Instants.MILLISECOND;

    /** The cache gave a damaged segment, and has lost it now. New stages will get the archive's own. */
    static final class CachedDamage extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Pipeline pipeline;
    private final StreamRequest request;
    private final Predicate<String> mayStartOverFor;
    private final ReadAhead segments;
    private final SampleReader samples;
    private final Cutter cutter;
    private Chunk.@Nullable Silence restOfGap;
    private boolean resampled;

    Stages(Pipeline pipeline, StreamRequest request, Predicate<String> mayStartOverFor) {
        this.mayStartOverFor = mayStartOverFor;
        this.pipeline = pipeline;
        this.request = request;

        var needed = NeededAudio.of(request.window());
        this.segments = new ReadAhead(pipeline.fetcher, request.channel(), segment -> neededPartOf(segment, needed));
        var placer = new SegmentPlacer(
                pipeline.reader.cursor(request.feed(), needed.all().start()), needed, segments, request.patience());
        this.samples = new SampleReader(placer, () -> pipeline.ffmpeg().decoder(request.channel()), this::onDamage);
        this.cutter = new Cutter(
                request.window(), request.sampleRate(), request.channel().count(), samples::next, this::resampler);
    }

    /** Returns the next chunk, or nothing at the end. A long gap comes in parts. */
    Optional<Chunk> next() {
        if (restOfGap != null) {
            return Optional.of(startOf(restOfGap));
        }
        Optional<Chunk> chunk = cutter.next();
        if (chunk.isEmpty()) {
            segments.finishDownloads();
        }
        if (chunk.orElse(null) instanceof Chunk.Silence silence) {
            if (!cutter.hasAudio()) {
                throw noAudio(silence);
            }
            if (request.onGap() == GapPolicy.FAIL) {
                throw new GapException(silence.gap(), request.asked(), silence.uri());
            }
            LOG.info(
                    "{}: no audio from {}: {}",
                    request.feed(),
                    silence.gap().window(),
                    silence.gap().reason().description());
            return Optional.of(startOf(silence));
        }
        if (chunk.orElse(null) instanceof Chunk.Quiet quiet) {
            LOG.info("{}: no audio since {}; still waiting", request.feed(), quiet.start());
        }
        return chunk;
    }

    List<String> ffmpegArguments() {
        List<String> resampling = resampled ? List.of("-af", "aresample=" + request.sampleRate()) : List.of();
        return Stream.concat(samples.arguments().stream(), resampling.stream()).toList();
    }

    /** The rest of the window's last segment can stay on the server, if it would serve no other row and no cache. */
    private OptionalLong neededPartOf(TimedSegment segment, NeededAudio needed) {
        ArchiveReader reader = pipeline.reader;
        boolean alone = segment.recording().isNode()
                && Uris.isHttp(segment.line().playlist())
                && !reader.hasCache()
                && reader.plan(request.feed()).during(segment.expectedStart(), segment.until()) == 1;
        long nanos = Instants.nanosBetween(segment.listedStart(), needed.all().end());
        return alone && nanos > 0 ? OptionalLong.of(nanos + LONGEST_PACKET) : OptionalLong.empty();
    }

    private void onDamage(TimedSegment segment) {
        if (segments.discard(segment) && mayStartOverFor.test(segment.toString())) {
            throw new CachedDamage();
        }
    }

    private NoAudioException noAudio(Chunk.Silence first) {
        Gap.Reason reason = first.gap().reason();
        URI where = Objects.requireNonNullElse(first.uri(), pipeline.archive.uri());
        String formats = reason == Gap.Reason.SEGMENT_UNDECODABLE ? " Segments must be " + Demuxer.FORMATS + "." : "";
        String cause = reason.description() + " (" + where + ")." + formats;
        return new NoAudioException(
                cause,
                request.asked(),
                first.uri(),
                pipeline.reader.recordings(request.feed()).nearestAudio(request.window()));
    }

    private Resampler resampler(int fromRate) {
        resampled = true;
        return pipeline.ffmpeg()
                .resampler(fromRate, request.sampleRate(), request.channel().count());
    }

    private Chunk startOf(Chunk.Silence gap) {
        long frames = Math.min(gap.frames(), (long) GAP_CHUNK_SECONDS * request.sampleRate());
        restOfGap = frames == gap.frames()
                ? null
                : new Chunk.Silence(
                        gap.frameOffset() + frames,
                        gap.start().plusSeconds(GAP_CHUNK_SECONDS),
                        gap.frames() - frames,
                        gap.gap(),
                        gap.uri());
        return new Chunk.Silence(gap.frameOffset(), gap.start(), frames, gap.gap(), gap.uri());
    }

    @Override
    public void close() {
        cutter.close();
        samples.close();
        segments.close();
    }
}
