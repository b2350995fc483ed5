package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.GapException;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.UnknownFeedException;
import io.orcaclip.clip.internal.store.Clips;
import java.net.ConnectException;
import org.jspecify.annotations.Nullable;

/**
 * Stops a batch from retrying every row when the archive cannot be reached. Only failures to connect count: an HTTP
 * error may concern one row alone. Thread-safe.
 */
public final class CircuitBreaker {
    /** After one clip the address is known to be right, so the network gets this many times as long to come back. */
    private static final int PATIENCE_AFTER_A_CLIP = 20;

    private final Clips clips;
    private final int concurrency;
    private int failuresInARow;
    private boolean hasCutAClip;
    private volatile @Nullable ArchiveException notTried;

    public CircuitBreaker(Clips clips, int concurrency) {
        this.clips = clips;
        this.concurrency = concurrency;
    }

    /** Cuts a clip or, after giving up on the archive, finds it in the store. */
    public Clip clip(ClipRequest request) {
        ArchiveException givenUp = notTried;
        if (givenUp != null) return clips.reuse(request).orElseThrow(() -> givenUp);
        try {
            Clip clip = clips.clip(request, progress -> {});
            if (!clip.reused()) answered(true);
            return clip;
        } catch (ArchiveException e) {
            failed(e);
            throw e;
        } catch (GapException | NoAudioException | UnknownFeedException e) {
            answered(false);
            throw e;
        }
    }

    private synchronized void answered(boolean withAClip) {
        failuresInARow = 0;
        hasCutAClip |= withAClip;
    }

    private synchronized void failed(ArchiveException failure) {
        failuresInARow = couldNotConnect(failure) ? failuresInARow + 1 : 0;
        if (notTried != null || failuresInARow < concurrency * (hasCutAClip ? PATIENCE_AFTER_A_CLIP : 1)) return;
        String message = "Not tried, after " + failuresInARow + " clips in a row could not reach the archive. Run the"
                + " batch again to resume. The last was " + failure.getMessage();
        notTried = new ArchiveException(message, null, null, failure.uri().orElse(null), failure);
    }

    private static boolean couldNotConnect(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConnectException || couldNotConnect(failure.getCause()));
    }
}
