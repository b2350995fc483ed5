package io.orcaclip.training.labels;

import io.orcaclip.clip.Clipper;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.DoubleConsumer;

/**
 * A source that has an API, and whose times need the archive to put them right.
 *
 * @param <S> the source itself, which each setter returns
 */
public abstract class ServiceSource<S extends ServiceSource<S>> extends LabelSource<S> {
    private URI api;
    private Duration timeout = Duration.ofSeconds(60);
    private DoubleConsumer progress = done -> {};

    ServiceSource(URI api) {
        this.api = api;
    }

    /** Asks this address in place of the service's own. */
    public S api(URI address) {
        if (!String.valueOf(address.getScheme()).matches("(?i)https?") || address.getHost() == null) {
            throw new IllegalArgumentException("the API needs an http or https URL, not " + address);
        }
        api = address;
        return self();
    }

    /** How long the API may send nothing: 60 s by default. */
    public S timeout(Duration limit) {
        timeout = limit;
        return self();
    }

    /** Reports the share of the labels, from 0 to 1, that have been looked up in the archive. */
    public S onProgress(DoubleConsumer listener) {
        progress = listener;
        return self();
    }

    /**
     * Reads the labels, and finds their true times in the clipper's archive. It cuts nothing.
     *
     * @throws IOException if a file or a page of the API cannot be fetched
     * @throws IllegalArgumentException if a file holds something else
     */
    public abstract LabelList read(Clipper clipper) throws IOException, InterruptedException;

    ServiceClient client(String what) {
        return new ServiceClient(api, what, timeout);
    }

    ArchiveClock clock(Clipper clipper, boolean readsArchive) {
        return new ArchiveClock(clipper, readsArchive, progress);
    }

    /** A fixed end keeps pages from shifting as labels arrive. */
    Instant untilOrNow() {
        return until != null ? until : Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
}
