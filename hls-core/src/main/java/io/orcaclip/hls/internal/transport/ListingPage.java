package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.ArchiveFailure;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * One answer to ListObjectsV2, with the names cut free of their prefix.
 *
 * @param next the continuation token, if the listing goes on
 */
record ListingPage(List<String> folders, Map<String, Long> files, Optional<String> next) {
    static ListingPage parse(Fetcher.Body body, String prefix) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            // From text, since the JDK's parser prints to stderr when it meets bytes that are not UTF-8.
            String text = body.text();
            var xml = factory.createXMLStreamReader(new StringReader(text.substring(Math.max(0, text.indexOf('<')))));
            if (xml.nextTag() != XMLStreamConstants.START_ELEMENT
                    || !xml.getLocalName().equals("ListBucketResult")) {
                throw notAListing(body.uri(), "the answer is another kind of page", null);
            }
            return read(xml, body.uri(), prefix);
        } catch (XMLStreamException | NumberFormatException e) {
            throw notAListing(body.uri(), "the answer is not a ListBucketResult without a DOCTYPE", e);
        }
    }

    private static ListingPage read(XMLStreamReader xml, URI uri, String prefix) throws XMLStreamException {
        List<String> folders = new ArrayList<>();
        Map<String, Long> files = new HashMap<>();
        String key = "";
        String token = "";
        boolean truncated = false;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            switch (xml.getLocalName()) {
                case "Prefix" -> {
                    String name = below(prefix, xml.getElementText());
                    if (name.length() > 1 && name.endsWith("/")) {
                        folders.add(name.substring(0, name.length() - 1));
                    }
                }
                case "Key" -> {
                    key = below(prefix, xml.getElementText());
                    files.put(key, Long.MAX_VALUE);
                }
                case "Size" ->
                    files.put(key, Long.parseLong(xml.getElementText().strip()));
                case "IsTruncated" -> truncated = xml.getElementText().strip().equals("true");
                case "NextContinuationToken" -> token = xml.getElementText();
                default -> {}
            }
        }
        if (truncated && token.isEmpty()) {
            throw notAListing(uri, "the answer is cut short and has no continuation token", null);
        }
        files.remove("");
        return new ListingPage(folders, files, truncated ? Optional.of(token) : Optional.empty());
    }

    private static String below(String prefix, String key) {
        return key.startsWith(prefix) ? key.substring(prefix.length()) : "";
    }

    static ArchiveFailure notAListing(URI uri, String why, @Nullable Exception cause) {
        return new ArchiveFailure(
                ArchiveFailure.Kind.MALFORMED,
                uri,
                "Cannot list " + uri + ": " + why + ". An archive behind HTTP must answer S3's ListObjectsV2; "
                        + "for a single playlist, use Archive.playlist(uri).",
                cause);
    }
}
