package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.hls.internal.Tasks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** The clips that reviews need and the store no longer has. With them, a folder can be rebuilt from its reviews. */
public final class MissingClips {
    private MissingClips() {}

    /** Returns one pair for each such clip. */
    public static List<StoredPair> find(ClipStore store, ReviewLog log) {
        Map<String, StoredPair> missing = new HashMap<>();
        for (StoredReview review : log.readIfWhole().inForce()) {
            review.result()
                    .filter(pair -> !StoreFiles.has(store, pair.wavKey()))
                    .ifPresent(pair -> missing.put(pair.id(), pair));
        }
        return missing.values().stream().sorted(StoredPair.ORDER).toList();
    }

    /** Cuts each clip, and logs one warning for those that fail. */
    public static void restore(List<StoredPair> pairs, int concurrency, Consumer<StoredPair> cut) {
        Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
        Consumer<StoredPair> attempt = pair -> {
            try {
                cut.accept(pair);
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                failures.add(e);
            }
        };
        Tasks.forEach(pairs, "batch", concurrency, attempt, () -> {});
        if (failures.isEmpty()) return;
        LoggerFactory.getLogger(MissingClips.class)
                .warn(
                        "{} of the clips in {} are missing and could not be cut again. The first: {}",
                        failures.size(),
                        ReviewLog.KEY,
                        failures.element().getMessage());
    }
}
