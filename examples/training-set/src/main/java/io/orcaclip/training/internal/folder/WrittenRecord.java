package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an export wrote: its {@link Identity}, and a checksum of each file that a user might edit. It stands in the hidden
 * folder, and again in a comment that ends the data card, which goes along when a set is shared.
 */
final class WrittenRecord {
    private static final String OPENING = "\n<!-- For orcaclip export, to bring this set up to date:\n";
    private static final String CLOSING = "\n-->\n";

    private WrittenRecord() {}

    /** Adds the record to a set that has its other files, and the card if there is one. */
    static void write(NextSet next, Identity identity, @Nullable String card) throws IOException {
        List<String> lines = new ArrayList<>(identity.lines());
        for (String name : SetFiles.TOP_FILES) {
            if (Files.exists(next.folder().resolve(name)))
                lines.add(lineFor(next.folder().resolve(name)));
        }
        if (card != null) {
            lines.add(line(SetFiles.CARD, out -> out.write(card.getBytes(UTF_8))));
            String whole = card + OPENING + String.join("\n", lines) + CLOSING;
            next.write(SetFiles.CARD, out -> out.write(whole.getBytes(UTF_8)));
        }
        next.write(SetFiles.RECORD, out -> out.write((String.join("\n", lines) + "\n").getBytes(UTF_8)));
    }

    /** Returns the record's lines; none if the set has lost it. */
    static List<String> read(Path set) throws IOException {
        Path file = SetFiles.path(set, SetFiles.RECORD);
        if (Files.exists(file)) return Files.readAllLines(file);
        String card = card(set).replace("\r\n", "\n");
        int start = card.lastIndexOf(OPENING);
        return start < 0
                ? List.of()
                : card.substring(start + OPENING.length()).lines().toList();
    }

    /** Returns the line that the record has for a file as long as nobody edits it. */
    static String lineFor(Path file) throws IOException {
        String name = file.getFileName().toString();
        if (!name.equals(SetFiles.CARD)) return line(name, out -> Files.copy(file, out));
        String card = new String(Files.readAllBytes(file), UTF_8);
        int start = card.lastIndexOf(OPENING);
        boolean endsWithRecord = start >= 0 && card.indexOf(CLOSING, start) == card.length() - CLOSING.length();
        return line(name, out -> out.write((endsWithRecord ? card.substring(0, start) : card).getBytes(UTF_8)));
    }

    /** Returns the text of a set's card; empty if there is none. */
    static String card(Path set) throws IOException {
        Path file = set.resolve(SetFiles.CARD);
        return Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    }

    private static String line(String name, ClipStore.Content content) throws IOException {
        return name + " " + Integer.toHexString(Checksum.of(content));
    }
}
