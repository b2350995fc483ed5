package io.orcaclip.clip;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Hands a batch's requests to its threads, and gives up on the rest when nothing works.
 *
 * <p>Neighbours fail together over one bad folder or feed, so a few failures in a row prove nothing. They only start a
 * trial: requests from all over the batch are taken out of turn, and the batch goes on if any of them gets through.
 */
final class BatchQueue {
    private static final int FAILURES_BEFORE_TRIAL = 3;
    private static final int SPREAD = 4;
    /** Once a clip has been cut the settings are right, and the fault may pass. */
    private static final int TRIALS_AFTER_A_CUT = 10;

    private final BitSet waiting = new BitSet();
    private final BitSet firstOfFeed = new BitSet();
    private final Queue<Integer> trial = new ArrayDeque<>();
    private int next;
    private int running;
    private int failures;
    private int trials;
    private boolean hasCut;
    private @Nullable ClipException latest;
    private @Nullable ClipException givenUp;

    /** The requests must be sorted by feed. */
    BatchQueue(List<ClipRequest> requests) {
        waiting.set(0, requests.size());
        for (int i = 0; i < requests.size(); i++) {
            if (i == 0 || !requests.get(i).feed().equals(requests.get(i - 1).feed())) firstOfFeed.set(i);
        }
        firstOfFeed.set(requests.size());
    }

    /** A request's place in the list, and why it is not to be tried, if so. Otherwise its outcome must be reported. */
    record Turn(int index, Optional<ClipException> givenUp) {}

    /** To be called once for each request. It waits while a trial is undecided. */
    synchronized Turn take() {
        while (givenUp == null && latest != null && failures >= FAILURES_BEFORE_TRIAL && trial.isEmpty()) {
            if (trials > 0 && running > 0) {
                awaitVerdict();
            } else if (trials++ < (hasCut ? TRIALS_AFTER_A_CUT : 1)) {
                chooseTrial();
            } else {
                givenUp = notTried(latest);
            }
        }
        next = waiting.nextSetBit(next);
        int index = trial.isEmpty() ? next : trial.remove();
        waiting.clear(index);
        if (givenUp == null) running++;
        return new Turn(index, Optional.ofNullable(givenUp));
    }

    synchronized void succeeded(Clip clip) {
        hasCut |= !clip.reused();
        ended(null);
    }

    /** A gap or a window without audio is the row's own fault, and shows that the archive answers. */
    synchronized void failed(RuntimeException e) {
        boolean general = e instanceof ArchiveException || e instanceof StoreException || e instanceof DecodeException;
        ended(general ? (ClipException) e : null);
    }

    private void ended(@Nullable ClipException failure) {
        running--;
        latest = failure;
        failures = failure == null ? 0 : failures + 1;
        if (failure == null) {
            trials = 0;
            trial.clear();
        }
        notifyAll();
    }

    /** The first and the last that each feed has left, and a few at even distances. */
    private void chooseTrial() {
        var chosen = new BitSet();
        int first = waiting.nextSetBit(next);
        for (int from = first; from >= 0; ) {
            int nextFeed = firstOfFeed.nextSetBit(from + 1);
            chosen.set(from);
            chosen.set(waiting.previousSetBit(nextFeed - 1));
            from = waiting.nextSetBit(nextFeed);
        }
        for (long i = 1; i < SPREAD; i++) {
            chosen.set(waiting.nextSetBit(first + (int) ((waiting.length() - first) * i / SPREAD)));
        }
        chosen.stream().forEach(trial::add);
    }

    private ClipException notTried(ClipException cause) {
        String message = "Not tried: the batch stopped after " + failures + " clips in a row had failed, from all parts"
                + " of it. Run it again to resume. The last was " + cause.getMessage();
        var uri = cause.uri().orElse(null);
        if (cause instanceof StoreException) return new StoreException(message, null, uri, cause);
        if (cause instanceof DecodeException) return new DecodeException(message, null, uri, cause);
        return new ArchiveException(message, null, uri, cause);
    }

    private void awaitVerdict() {
        try {
            while (trials > 0 && running > 0 && trial.isEmpty()) wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The batch was interrupted");
        }
    }
}
