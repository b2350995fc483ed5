package io.orcaclip.clip;

import io.orcaclip.hls.Window;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The window has no audio at all. */
public final class NoAudioException extends ClipException {
    private static final long serialVersionUID = 1;

    private final @Nullable Instant endsBefore;
    private final @Nullable Instant startsAfter;

    /**
     * Makes one for a request.
     *
     * @param cause why there is no audio, as the end of a sentence
     * @param nearest the feed's last audio before the window and its first after it, as far as either was found
     */
    public NoAudioException(String cause, ClipRequest request, @Nullable URI uri, List<Window> nearest) {
        super("The window has no audio: " + cause + " " + remedy(request, nearest), null, request, uri, null);
        this.endsBefore = endsBefore(request, nearest).findFirst().orElse(null);
        this.startsAfter = startsAfter(request, nearest).findFirst().orElse(null);
    }

    /** Returns where the feed's last audio before the window ends, if any was found. */
    public Optional<Instant> audioBefore() {
        return Optional.ofNullable(endsBefore);
    }

    /** Returns where the feed's first audio after the window starts, if any was found. */
    public Optional<Instant> audioAfter() {
        return Optional.ofNullable(startsAfter);
    }

    private static Stream<Instant> endsBefore(ClipRequest request, List<Window> audio) {
        return audio.stream().map(Window::end).filter(end -> !end.isAfter(request.start()));
    }

    private static Stream<Instant> startsAfter(ClipRequest request, List<Window> audio) {
        return audio.stream().map(Window::start).filter(start -> !start.isBefore(request.end()));
    }

    private static String remedy(ClipRequest request, List<Window> audio) {
        String nearest = Stream.concat(
                        endsBefore(request, audio).limit(1).map(end -> "ends at " + end),
                        startsAfter(request, audio).limit(1).map(start -> "starts at " + start))
                .collect(Collectors.joining(", and the next "));
        return nearest.isEmpty()
                ? "No other audio of this feed was found. Check the feed and the archive."
                : "The nearest audio " + nearest + ". Move the window there, or see the feed's coverage.";
    }
}
