package io.orcaclip.clip;

import java.net.ConnectException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Spares a batch the retries of every row when the archive cannot be reached at all. Any answer, an error too, may be
 * about one row alone, and so never counts. Thread-safe.
 */
final class Outage {
    /** Once the archive has given a clip, its address is right and the network may come back. */
    private static final int ROUNDS_AFTER_A_CUT = 20;

    private final Function<ClipRequest, Clip> cut;
    private final Function<ClipRequest, Optional<Clip>> reuse;
    private final int concurrency;
    private int unanswered;
    private boolean hasCut;
    private volatile @Nullable ArchiveException givenUp;

    Outage(Function<ClipRequest, Clip> cut, Function<ClipRequest, Optional<Clip>> reuse, int concurrency) {
        this.cut = cut;
        this.reuse = reuse;
        this.concurrency = concurrency;
    }

    /** Cuts a clip or, after giving up on the archive, finds it in the store. */
    Clip clip(ClipRequest request) {
        ArchiveException notTried = givenUp;
        if (notTried != null) {
            return reuse.apply(request).orElseThrow(() -> notTried);
        }
        try {
            Clip clip = cut.apply(request);
            if (!clip.reused()) {
                answered(true);
            }
            return clip;
        } catch (ArchiveException e) {
            if (couldNotConnect(e)) {
                unanswered(e);
            } else {
                answered(false);
            }
            throw e;
        } catch (GapException | NoAudioException | UnknownFeedException e) {
            answered(false);
            throw e;
        }
    }

    private synchronized void answered(boolean withAClip) {
        unanswered = 0;
        hasCut |= withAClip;
    }

    private synchronized void unanswered(ArchiveException last) {
        if (++unanswered >= concurrency * (hasCut ? ROUNDS_AFTER_A_CUT : 1) && givenUp == null) {
            givenUp = new ArchiveException(
                    "Not tried, after " + unanswered + " clips in a row could not reach the archive. Run the batch"
                            + " again to resume. The last was " + last.getMessage(),
                    null,
                    last.uri().orElse(null),
                    last);
        }
    }

    private static boolean couldNotConnect(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConnectException || couldNotConnect(failure.getCause()));
    }
}
