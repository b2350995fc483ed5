package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.orcaclip.cli.Csv;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.internal.Heap;
import io.orcaclip.training.internal.card.DataCard;
import io.orcaclip.training.internal.plan.Description;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.plan.Split;
import io.orcaclip.training.quality.Flag;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Reads what an export listed, in this release or an earlier one. */
public final class SetIndex {
    private static final String OPENING = "key,split,feedSlug,start,end,text,label,flags";
    private static final String CAPTION_SEPARATOR = " | ";

    private SetIndex() {}

    /** Returns whether a folder has the index of an export. */
    public static boolean isIn(Path folder) throws IOException {
        if (!Files.isRegularFile(folder.resolve(SetFiles.INDEX))) return false;
        try (InputStream in = Files.newInputStream(folder.resolve(SetFiles.INDEX))) {
            return Arrays.equals(in.readNBytes(OPENING.length()), OPENING.getBytes(UTF_8));
        }
    }

    /** Reads the set in a folder that is to be written. One that cannot be read counts as none. */
    public static EarlierSet readIfPresent(Path folder) throws IOException {
        if (!isIn(folder) || Swap.isUnfinished(folder)) return EarlierSet.NONE;
        Heap.requireRoomToRead(folder.resolve(SetFiles.INDEX));
        try {
            return parse(folder);
        } catch (IllegalArgumentException damaged) {
            return EarlierSet.NONE;
        }
    }

    /** Throws {@link IllegalArgumentException} if the folder holds no whole set. */
    public static EarlierSet read(Path folder) throws IOException {
        if (Swap.isUnfinished(folder)) {
            throw new IllegalArgumentException("The export to " + folder + " was broken off. Run it again first.");
        }
        if (!isIn(folder)) {
            throw new IllegalArgumentException(
                    folder + " holds no index.csv as an export writes it. Give the folder of a set.");
        }
        Heap.requireRoomToRead(folder.resolve(SetFiles.INDEX));
        return parse(folder);
    }

    private static EarlierSet parse(Path folder) throws IOException {
        List<KeptSample> samples = new ArrayList<>();
        Map<String, List<String>> captions = StoredCaptions.ofValidAndTest(folder);
        forEachRow(folder.resolve(SetFiles.INDEX), cells -> samples.add(sample(cells, captions, folder)));

        Map<String, String> reasons = new HashMap<>();
        List<String> unreadable = new ArrayList<>();
        forEachRow(folder.resolve(SetFiles.LEFT_OUT), cells -> {
            String reason = cells.getOrDefault("reason", "");
            if (reason.equals(LeftOut.UNREADABLE)) unreadable.add(reason);
            reasons.put(cells.getOrDefault("key", ""), reason);
        });
        boolean byFeed = WrittenRecord.card(folder).contains(DataCard.SPLIT_BY_FEED);
        return new EarlierSet(folder.toString(), samples, reasons, unreadable.size(), byFeed);
    }

    private static KeptSample sample(Map<String, String> cells, Map<String, List<String>> captions, Path folder) {
        UnaryOperator<String> take = name -> Objects.requireNonNullElse(cells.remove(name), "");
        String key = take.apply("key");
        Split split =
                Split.named(take.apply("split")).orElseThrow(() -> new IllegalArgumentException("it names no split"));
        var window = ClipRequest.feed(take.apply("feedSlug"))
                .from(Instant.parse(take.apply("start")))
                .to(Instant.parse(take.apply("end")));
        String text = take.apply("text");
        String label = take.apply("label");
        String flags = take.apply("flags");
        List<String> origins = parts(take.apply("origin"));
        if (origins.isEmpty()) {
            // The release 5eeca1b named no origins.
            boolean drawn = text.equals(Description.DRAWN.text()) && label.equals(Description.BACKGROUND);
            origins = drawn
                    ? Description.DRAWN.origins()
                    : List.of(String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
        }
        List<String> own = captions.getOrDefault(key, List.of());
        cells.values().removeIf(String::isEmpty);
        var said = new Description(
                String.join(CAPTION_SEPARATOR, own).equals(text) ? own : List.of(text),
                parts(label),
                origins,
                Map.copyOf(cells),
                parts(flags).contains(Flag.DOUBTFUL_TIME.toString()));
        return new KeptSample(Sample.of(window, split, said), flags, 0);
    }

    private static List<String> parts(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(";", -1));
    }

    /** One row at a time: the library's tables hold a whole file, several times over. */
    private static void forEachRow(Path file, Consumer<Map<String, String>> action) throws IOException {
        if (!Files.exists(file)) return;
        int row = 1;
        try (MappingIterator<Map<String, String>> rows = new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .with(CsvParser.Feature.SKIP_EMPTY_LINES)
                .readValues(file.toFile())) {
            while (rows.hasNextValue()) {
                row++;
                Map<String, String> cells = new HashMap<>();
                rows.nextValue().forEach((name, cell) -> cells.put(unguarded(name), unguarded(cell)));
                action.accept(cells);
            }
        } catch (JsonProcessingException | CharConversionException | DateTimeException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "Row " + row + " of " + file + " is not as the export wrote it: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + ". Restore the file.",
                    e);
        }
    }

    private static String unguarded(String cell) {
        return cell.startsWith("'") && Csv.isFormula(cell) ? cell.substring(1) : cell;
    }
}
