package io.orcaclip.scan.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.zip.ZipException;

/** Streams an hour's file: the times at once, then the scores if they are asked for, then the vectors. */
public final class HourReader {
    static final String START = "start";
    static final String UNHEARD_START = "unheard_start";
    static final String UNHEARD_REASON = "unheard_reason";
    static final String SCORES = "scores";
    static final String EMBEDDING = "embedding";

    private final NpzReader arrays;
    private final ScanSettings settings;
    private final long[] starts;
    private final NavigableMap<Long, Unheard> unheard = new TreeMap<>();

    /** The caller closes the stream. */
    public HourReader(InputStream in, ScanSettings settings) throws IOException {
        this.arrays = new NpzReader(in);
        this.settings = settings;
        this.starts = arrays.times(START);
        long[] unheardStarts = arrays.times(UNHEARD_START);
        List<String> reasons = arrays.words(UNHEARD_REASON);
        if (reasons.size() != unheardStarts.length) {
            throw new ZipException(UNHEARD_START + " and " + UNHEARD_REASON + " differ in length");
        }
        for (int i = 0; i < unheardStarts.length; i++) {
            unheard.put(unheardStarts[i], reason(reasons.get(i)));
        }
    }

    private static Unheard reason(String code) throws ZipException {
        return Arrays.stream(Unheard.values())
                .filter(reason -> reason.code().equals(code))
                .findAny()
                .orElseThrow(() -> new ZipException("it has the unknown reason '" + code + "'"));
    }

    /** Returns the starts of the windows that the model heard, in order. Row i of the tables belongs to start i. */
    public long[] starts() {
        return starts;
    }

    public NavigableMap<Long, Unheard> unheard() {
        return unheard;
    }

    /** The consumer gets a row's scores and its index, and must copy the array to keep it. */
    public void scores(IntPredicate wanted, ObjIntConsumer<float[]> consumer) throws IOException {
        arrays.numbers(SCORES, starts.length, settings.classes().size(), wanted, consumer);
    }

    /** As {@link #scores}, which cannot be called after it. */
    public void vectors(IntPredicate wanted, ObjIntConsumer<float[]> consumer) throws IOException {
        arrays.numbers(EMBEDDING, starts.length, settings.dimensions(), wanted, consumer);
    }
}
