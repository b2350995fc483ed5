package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream met a gap that it may not fill. The API turns this into one of its exceptions, so it never travels. */
@SuppressWarnings("serial")
public final class MissingAudio extends RuntimeException {
    private final Chunk.Silence first;
    private final Window window;
    private final @Nullable List<Window> nearestAudio;

    /** The nearest audio is null if the window itself has some. */
    MissingAudio(Chunk.Silence first, Window window, URI archive, @Nullable List<Window> nearestAudio) {
        super(first.gap().reason().description() + " (" + Objects.requireNonNullElse(first.uri(), archive) + ")."
                + (first.gap().reason() == Gap.Reason.SEGMENT_UNDECODABLE
                        ? " Segments must be " + Demuxer.FORMATS + "."
                        : ""));
        this.first = first;
        this.window = window;
        this.nearestAudio = nearestAudio;
    }

    public Gap gap() {
        return first.gap();
    }

    public @Nullable URI uri() {
        return first.uri();
    }

    public boolean isWholeWindow() {
        return nearestAudio != null;
    }

    public Optional<Instant> audioBefore() {
        return Stream.ofNullable(nearestAudio)
                .flatMap(List::stream)
                .map(Window::end)
                .filter(end -> !end.isAfter(window.start()))
                .findFirst();
    }

    public Optional<Instant> audioAfter() {
        return Stream.ofNullable(nearestAudio)
                .flatMap(List::stream)
                .map(Window::start)
                .filter(start -> !start.isBefore(window.end()))
                .findFirst();
    }
}
