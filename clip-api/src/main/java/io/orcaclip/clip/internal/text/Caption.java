package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Setting;
import io.orcaclip.clip.TableException;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import io.orcaclip.hls.Feed;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a row's text from a template such as "{species} calls near {feed}". */
final class Caption {
    private static final Pattern PIECE = Pattern.compile("\\{\\{|}}|\\{([^{}]+)}|[^{}]+");

    /** A part of the text. It is empty if the row has no value for it. */
    private interface Piece {
        String in(Cells row, @Nullable Feed feed, String label);
    }

    private final List<Piece> pieces = new ArrayList<>();
    private final ManifestColumns columns;
    private boolean usesText;

    /** Throws {@link TableException} if the template is malformed, or names a column that the table lacks. */
    Caption(String template, TextTable table, ManifestColumns columns) {
        this.columns = columns;
        Matcher piece = PIECE.matcher(template);
        for (int at = 0; at < template.length(); at = piece.end()) {
            if (!piece.region(at, template.length()).lookingAt()) {
                throw new TableException(
                        table.header.file(),
                        0,
                        Setting.CAPTION.javaName() + " has a stray brace; write {column}, or {{ and }} for braces");
            }
            String literal = piece.group().replace("{{", "{").replace("}}", "}");
            pieces.add(piece.group(1) == null ? (row, feed, label) -> literal : value(piece.group(1), table));
        }
    }

    /** Whether a row's own text stays: it says more than the label, and the template does not use it. */
    boolean keeps(String ownText, String label) {
        return !ownText.isEmpty() && !ownText.equals(label) && !usesText;
    }

    /** The caption, or the row's own text if that is kept or a column of the template is empty. */
    String apply(Cells row, @Nullable Feed feed, String label) {
        String ownText = row.get(columns.text);
        if (keeps(ownText, label)) return ownText;
        List<String> parts =
                pieces.stream().map(piece -> piece.in(row, feed, label)).toList();
        return parts.contains("") ? ownText : String.join("", parts);
    }

    /** The caption with a placeholder wherever it takes the label; empty if it does not. */
    String template(Cells row, @Nullable Feed feed, String label) {
        String template = pieces.stream()
                .map(piece -> piece.in(row, feed, label))
                .map(part -> part.equals(label) ? Labels.PLACEHOLDER : part)
                .collect(Collectors.joining());
        return !label.isEmpty() && template.contains(Labels.PLACEHOLDER) ? template : "";
    }

    private Piece value(String name, TextTable table) {
        String key = Header.key(name);
        if (key.equals("feed")) return (row, feed, label) -> feed == null ? "" : feed.name();
        if (key.equals("feedslug")) return (row, feed, label) -> feed == null ? "" : feed.slug();
        if (key.equals("label")) return (row, feed, label) -> label;
        int column = key.equals("text") && columns.text >= 0 ? columns.text : columns.indexOf(name);
        if (column < 0) {
            throw table.header.fault(Setting.CAPTION.javaName() + " uses {" + name + "}, but the header has "
                    + String.join(", ", table.names));
        }
        usesText |= column == columns.text;
        return (row, feed, label) -> row.get(column);
    }
}
