package io.orcaclip.noise.psd;

import io.orcaclip.hls.Window;
import java.util.List;

/**
 * What a run did.
 *
 * @param window the time asked for, widened to whole rows
 * @param computed the rows that this run made
 * @param reused the rows that an earlier run had finished
 * @param gaps the parts of the window that have no row, or that lie in a row and have no audio
 * @param unchecked the reused rows that an earlier release stored without checking the audio's timestamps, and that may
 *     be at the wrong time
 */
public record PsdReport(Window window, long computed, long reused, List<Window> gaps, long unchecked) {
    /** Makes a report without unchecked rows. */
    public PsdReport(Window window, long computed, long reused, List<Window> gaps) {
        this(window, computed, reused, gaps, 0);
    }

    /** Keeps its own copy of the gaps. */
    public PsdReport {
        gaps = List.copyOf(gaps);
    }
}
