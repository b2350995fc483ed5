package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.internal.store.Clips;
import io.orcaclip.hls.internal.Tasks;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The clips that reviews need and the store no longer has. With them, a folder can be rebuilt from its reviews. */
final class MissingClips {
    private MissingClips() {}

    /** Cuts those again that no row asks for, such as trimmed ones, and logs one warning for those that fail. */
    static void restore(Clips clips, ReviewLog log, Stream<ClipRequest> rows, int concurrency) {
        Map<String, StoredPair> missing = new HashMap<>();
        for (StoredReview review : log.readIfWhole().inForce()) {
            review.result()
                    .filter(pair -> !StoreFiles.has(clips.store(), pair.wavKey()))
                    .ifPresent(pair -> missing.put(pair.id(), pair));
        }
        if (!missing.isEmpty()) rows.map(clips::id).forEach(missing::remove);
        Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
        Consumer<StoredPair> attempt = pair -> {
            try {
                if (!clips.id(pair.request()).equals(pair.id())) {
                    throw new IllegalArgumentException(
                            pair.request() + " was cut with other settings than this batch's.");
                }
                var unused = clips.clip(pair.request(), share -> {});
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                failures.add(e);
            }
        };
        Tasks.forEach(
                missing.values().stream().sorted(StoredPair.ORDER).toList(), "batch", concurrency, attempt, () -> {});
        if (failures.isEmpty()) return;
        LoggerFactory.getLogger(MissingClips.class)
                .warn(
                        "{} of the clips in {} are missing and could not be cut again. The first: {}",
                        failures.size(),
                        ReviewLog.KEY,
                        failures.element().getMessage());
    }
}
