package io.orcaclip.hls;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All the audio of one feed. */
sealed interface Recordings permits NodeRecordings, PlaylistRecordings {
    /** Later than any audio. */
    Instant FAR_FUTURE = Instant.parse("+10000-01-01T00:00:00Z");

    /**
     * What holds an instant.
     *
     * @param until where the next step begins; after the instant
     */
    record Step(Span span, Instant until) {
        /** Returns the part of a slot before newer audio takes over. */
        static Step of(Track.Slot slot, Instant instant, Instant limit) {
            Segment segment = slot.segment();
            Instant until = Window.earlier(slot.until(), limit);
            if (segment.isMarkedGap()) {
                return gap(instant, until, Gap.Reason.MARKED);
            }
            boolean cut = limit.isBefore(slot.until())
                    && limit.isBefore(segment.window().end());
            return new Step(cut ? segment.cutTo(new Window(segment.start(), limit)) : segment, until);
        }

        static Step gap(Instant from, Instant until, Gap.Reason reason) {
            return new Step(new Gap(new Window(from, until), reason), until);
        }
    }

    /** Returns the segment that holds an instant, or a gap from it to where audio may resume. */
    Step at(Instant instant, Freshness freshness);

    /** Returns windows with audio that cover at least all the audio in a period. */
    List<Window> audio(Window period, Freshness freshness);

    /** Returns the last audio that ends by a window's start and the first that starts from its end, where they exist. */
    List<Window> nearest(Window window, Freshness freshness);

    static List<Window> nearestAmong(List<Window> audio, Window window) {
        Optional<Window> before = audio.stream()
                .filter(part -> part.start().isBefore(window.start()))
                .map(part -> new Window(part.start(), Window.earlier(part.end(), window.start())))
                .max(Comparator.comparing(Window::end));
        Optional<Window> after = audio.stream()
                .filter(part -> part.end().isAfter(window.end()))
                .map(part -> new Window(Window.later(part.start(), window.end()), part.end()))
                .min(Comparator.comparing(Window::start));
        return Stream.concat(before.stream(), after.stream()).toList();
    }
}
