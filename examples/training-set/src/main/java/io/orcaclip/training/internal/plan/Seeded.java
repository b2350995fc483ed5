package io.orcaclip.training.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.cli.Sha256;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Choices that look random, and follow from a seed and a name alone: on any JVM, and whatever else is in the set. */
public final class Seeded {
    private Seeded() {}

    /** The first 64 bits of the SHA-256 of {@code <seed>:<name>}. */
    public static long hash(long seed, String name) {
        byte[] digest = Sha256.digest().digest((seed + ":" + name).getBytes(UTF_8));
        return ByteBuffer.wrap(digest).getLong();
    }

    /** SplitMix64's finaliser: far quicker than {@link #hash}, and it never gives two numbers the same result. */
    static long scramble(long number) {
        long mixed = (number ^ (number >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    /** From 0 up to, but not including, 1. */
    static double fraction(long seed, String name) {
        return (hash(seed, name) >>> 11) * 0x1p-53;
    }

    public static <T> List<T> shuffled(List<T> items, long seed, Function<T, String> name) {
        return items.stream()
                .map(item -> Map.entry(hash(seed, name.apply(item)), item))
                .sorted(Comparator.comparingLong(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .toList();
    }
}
