package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.cache.KeptFolderNames;
import io.orcaclip.hls.internal.cache.KeptFolderNames.Listed;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.TextSource;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The epochs of one node's folders. Only the part of the listing around a question is read. */
final class FolderIndex {
    /** Folder names have ten digits from 2001 to 2286, so that they sort as text as they do as numbers. */
    private static final long FIRST_EPOCH = 1_000_000_000L;

    private static final long LAST_EPOCH = 9_999_999_999L;
    private static final int STRETCHES_KEPT = 32;
    private static final long DAY = 86_400;
    private static final Pattern EPOCH = Pattern.compile("[1-9]\\d{9}");

    /** Every folder from one epoch to another, both included. */
    private record Stretch(long from, long to, NavigableSet<Long> epochs, long requestedNanos, boolean fromDisk) {
        boolean answers(long first, long last, Freshness freshness, TimeSource time) {
            boolean recent = time.elapsedNanos() - requestedNanos < Cached.LIFETIME.toNanos();
            boolean fresh = requestedNanos >= freshness.listings() && (freshness.diskWillDo() || !fromDisk);
            return from <= first && to >= last && recent && fresh;
        }
    }

    private final ArchiveTree tree;
    private final KeptFolderNames kept;
    private final String prefix;
    private final Deque<Stretch> newestFirst = new ConcurrentLinkedDeque<>();

    /** Makes the rows of a batch ask in turn, since the page that one gets will answer most of the others. */
    private final Cached<Stretch> latest;

    FolderIndex(ArchiveTree tree, String prefix) {
        this.tree = tree;
        this.latest = new Cached<>(tree.time());
        this.kept = new KeptFolderNames(tree.cache(), prefix);
        this.prefix = prefix;
    }

    /** Returns the folders from one epoch to another, both included. */
    NavigableSet<Long> between(long from, long to, Freshness freshness) {
        return stretch(from, to, freshness).epochs.subSet(from, true, to, true);
    }

    /** Returns the first folder after an epoch. A caller that has asked {@link #between} names its start again. */
    Optional<Long> after(long from, long epoch, Freshness freshness) {
        Stretch stretch = stretch(from, epoch + 1, freshness);
        Long next = stretch.epochs.higher(epoch);
        // What was kept on disk stops short of the newest folders.
        return next == null && stretch.fromDisk
                ? after(from, epoch, freshness.notFromDisk())
                : Optional.ofNullable(next);
    }

    /** Returns the last folder before an epoch, looking back ever further. */
    Optional<Long> before(long epoch, Freshness freshness) {
        long latest = Math.min(epoch, newestPossible());
        for (long reach = 16 * DAY; ; reach *= 8) {
            Long found = stretch(latest - reach, latest, freshness).epochs.lower(epoch);
            if (found != null || latest - reach <= FIRST_EPOCH) {
                return Optional.ofNullable(found);
            }
        }
    }

    private Stretch stretch(long from, long to, Freshness freshness) {
        // Whole days, so that neighbouring questions share an answer.
        long start = Math.min(LAST_EPOCH, Math.max(FIRST_EPOCH, from - Math.floorMod(from, DAY)));
        return known(start, to, freshness)
                .orElseGet(() -> latest.get(
                        freshness.listings(),
                        last -> last.answers(start, to, freshness, tree.time()),
                        old -> known(start, to, freshness).orElseGet(() -> load(start, to, freshness))));
    }

    private Optional<Stretch> known(long from, long to, Freshness freshness) {
        for (Stretch stretch : newestFirst) {
            if (stretch.answers(from, to, freshness, tree.time())) {
                return Optional.of(stretch);
            }
        }
        return Optional.empty();
    }

    private Stretch load(long from, long to, Freshness freshness) {
        long requested = tree.time().elapsedNanos();
        Optional<Listed> onDisk = kept.covering(from, to);
        boolean fromDisk = freshness.diskWillDo() && onDisk.isPresent();
        Listed listed = fromDisk
                ? onDisk.orElseThrow()
                : tree.cache().askOrUseKept(pages -> list(pages, from, to), onDisk.map(found -> () -> found));
        var stretch = new Stretch(listed.from(), listed.to(), listed.epochs(), requested, fromDisk);
        newestFirst.addFirst(stretch);
        if (newestFirst.size() > STRETCHES_KEPT) {
            newestFirst.removeLast();
        }
        return stretch;
    }

    private Listed list(TextSource pages, long from, long to) {
        long newest = newestPossible();
        Predicate<String> sane = name -> EPOCH.matcher(name).matches() && Long.parseLong(name) <= newest;
        var folders = tree.listing()
                .folders(pages, prefix, Long.toString(from), sane.and(name -> Long.parseLong(name) >= to));
        NavigableSet<Long> epochs =
                folders.names().stream().filter(sane).map(Long::valueOf).collect(Collectors.toCollection(TreeSet::new));
        var listed = new Listed(from, folders.complete() ? Long.MAX_VALUE : epochs.last(), epochs);
        kept.add(listed);
        return listed;
    }

    private long newestPossible() {
        return tree.time().now().getEpochSecond() + 366 * DAY;
    }
}
