package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.ManifestSync;
import java.util.List;

/**
 * Keeps a store in step with a manifest that changes. A batch only adds pairs; this finds and removes those that an
 * earlier version of the manifest made. Get one from {@link Clipper#history}.
 *
 * <pre>{@code
 * ManifestHistory history = clipper.history("calls", manifest);
 * history.record();
 * clipper.clipAll(manifest);
 * history.removeLeftovers();
 * }</pre>
 *
 * <p>The methods throw {@link StoreException} for a file that cannot be read or written.
 */
public final class ManifestHistory {
    /** How a stored pair differs from the manifest. */
    public enum Difference {
        /** The manifest gives its clip another text. */
        TEXT,
        /** The manifest has its window, now at another rate, channel, format or clock offset. */
        AUDIO,
        /** The manifest gives its text another window. */
        WINDOW,
        /** The manifest has nothing like it any more. */
        NO_ROW
    }

    /** Who may remove a stored pair. */
    public enum Owner {
        /** This manifest alone made it. */
        THIS_MANIFEST,
        /** A person has reviewed or typed it, so it stays. */
        REVIEW,
        /** Another manifest has it, or it comes from a run that was not recorded. It stays. */
        OTHER
    }

    /**
     * A stored pair that the manifest does not have, though it once did or has one much like it.
     *
     * @param request the pair's feed and window
     * @param text the pair's text
     * @param difference how it differs from the manifest
     * @param owner who may remove it
     */
    public record Leftover(ClipRequest request, String text, Difference difference, Owner owner) {}

    private final ManifestSync sync;

    ManifestHistory(ManifestSync sync) {
        this.sync = sync;
    }

    /** Notes in the store that the manifest has its present pairs. Call it before each run, so that a kill loses none. */
    public void record() {
        sync.record();
    }

    /** Returns the leftovers, by feed and then by time. Writes nothing. */
    public List<Leftover> leftovers() {
        return sync.leftovers();
    }

    /** Returns false if a row is unreadable or over the limit: any leftover might be that row's pair. */
    public boolean canRemove() {
        return sync.everyRowIsKnown;
    }

    /**
     * Takes the leftovers of {@link Owner#THIS_MANIFEST} out of the pairs files, and returns them. Their clips stay.
     * A pair whose changed row has not been cut yet stays too, and so does every pair unless {@link #canRemove}.
     */
    public List<Leftover> removeLeftovers() {
        return canRemove() ? sync.removeLeftovers() : List.of();
    }
}
