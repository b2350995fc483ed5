package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings of a search, as {@code Find} describes them. Times are in microseconds. */
public final class Query {
    /** The audio that is never offered. */
    public final Stretches covered = new Stretches();

    public final Sources like = new Sources(covered);
    public final Sources skip = new Sources(covered);
    public @Nullable String label;
    public List<String> classes = List.of();
    public @Nullable Double above;
    public boolean uncertain;
    public @Nullable Manifest within;
    public @Nullable Integer top;
    public Set<Feed> feeds = Set.of();
    public long from = Long.MIN_VALUE;
    public long to = Long.MAX_VALUE;
    public @Nullable Model function;
    public @Nullable Path onnx;
    /** Takes the archive that was scanned. */
    public Function<Archive, Clipper.Builder> audio =
            archive -> Clipper.builder().archive(archive);

    public Consumer<String> notes = note -> {};
}
