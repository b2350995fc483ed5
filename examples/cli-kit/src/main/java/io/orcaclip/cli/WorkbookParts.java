package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What the library that reads workbooks lacks. It knows neither the strict form of .xlsx nor cells with ISO dates, so
 * it gets a copy in which those are the ordinary form and text. Merged cells are noted on the way.
 */
final class WorkbookParts implements AutoCloseable {
    /** Far more than a manifest's million rows take. */
    private static final long MOST_BYTES = 2L << 30;

    private static final Pattern DATE_CELL = Pattern.compile("^((?:\\w+:)?c\\s[^>]*\\bt=[\"'])d(?=[\"'])");
    private static final Pattern MERGED =
            Pattern.compile("(?:\\w+:)?mergeCell\\s[^>]*ref=[\"']([A-Z]+\\d+:[A-Z]+\\d+)");
    private static final Pattern ID = Pattern.compile("^Relationship\\s(?:[^>]*\\s)?Id=[\"']([^\"']+)");
    private static final Pattern TARGET = Pattern.compile("\\sTarget=[\"'](?:/xl/)?([^\"']+)");

    final Path copy;

    private final Map<String, String> partsById = new HashMap<>();
    private final Map<String, List<CellRangeAddress>> mergedByPart = new HashMap<>();
    private long bytes;

    WorkbookParts(Path file) throws IOException {
        copy = Files.createTempFile("orcaclip", ".xlsx");
        try (var zip = new ZipFile(file.toFile());
                var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.getName().matches(".*\\.(xml|rels)")) continue;
                out.putNextEntry(new ZipEntry(entry.getName()));
                copyPart(entry.getName(), zip.getInputStream(entry), out);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns the merged ranges of the sheet with this relationship's id. */
    List<CellRangeAddress> merged(String sheetId) {
        return mergedByPart.getOrDefault("xl/" + partsById.get(sheetId), List.of());
    }

    /** Goes tag by tag. In XML, no text can hold a "<" of its own. */
    private void copyPart(String name, InputStream in, OutputStream out) throws IOException {
        var text = new BufferedWriter(new OutputStreamWriter(out, ISO_8859_1));
        var tags = new Scanner(in, ISO_8859_1).useDelimiter("(?=<)");
        while (tags.hasNext()) {
            String piece = tags.next();
            bytes += piece.length();
            if (bytes > MOST_BYTES) throw new IOException("it unpacks to over 2 GB");
            text.write(piece.startsWith("<") ? "<" + ordinary(name, piece.substring(1)) : piece);
        }
        if (tags.ioException() != null) throw tags.ioException();
        text.flush();
    }

    private String ordinary(String part, String tag) {
        Matcher merged = MERGED.matcher(tag);
        if (merged.lookingAt()) {
            mergedByPart
                    .computeIfAbsent(part, absent -> new ArrayList<>())
                    .add(CellRangeAddress.valueOf(merged.group(1)));
        }
        if (part.equals("xl/_rels/workbook.xml.rels")) {
            Matcher id = ID.matcher(tag);
            Matcher target = TARGET.matcher(tag);
            if (id.find() && target.find()) partsById.put(id.group(1), target.group(1));
        }
        return DATE_CELL
                .matcher(tag)
                .replaceFirst("$1str")
                .replace(
                        "http://purl.oclc.org/ooxml/officeDocument/relationships",
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships");
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(copy);
    }
}
