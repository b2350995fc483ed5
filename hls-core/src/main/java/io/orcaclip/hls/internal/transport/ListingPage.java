package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.SettingNames;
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

/**
 * One answer to S3's ListObjectsV2. Names come without the prefix that was asked for.
 *
 * @param files the size in bytes of each file
 * @param next the continuation token, if the listing goes on
 */
record ListingPage(List<String> folders, Map<String, Long> files, Optional<String> next) {
    static ListingPage parse(Fetcher.Body body, String prefix) {
        String problem;
        try {
            var parsers = XMLInputFactory.newDefaultFactory();
            parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            XMLStreamReader xml =
                    parsers.createXMLStreamReader(new StringReader(body.text().replaceFirst("^\uFEFF", "")));
            // This also refuses a DOCTYPE.
            xml.nextTag();
            if (xml.getLocalName().equals("ListBucketResult")) {
                return read(xml, prefix);
            }
            problem = "it is another kind of page";
        } catch (XMLStreamException e) {
            problem = String.valueOf(e.getMessage()).replace('\n', ' ');
        } catch (NumberFormatException e) {
            problem = "a size is no number";
        }
        throw notAListing(body.uri(), "the answer is not a ListBucketResult (" + problem + ")");
    }

    private static ListingPage read(XMLStreamReader xml, String prefix) throws XMLStreamException {
        List<String> folders = new ArrayList<>();
        Map<String, Long> files = new HashMap<>();
        String key = "";
        long size = Long.MAX_VALUE;
        String token = "";
        boolean truncated = false;
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals("Contents")) {
                // A file whose size is not given must not pass for an empty one.
                files.put(key, size);
                size = Long.MAX_VALUE;
                key = "";
            }
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "Prefix" -> {
                    String name = withoutPrefix(prefix, xml.getElementText());
                    if (name.length() > 1 && name.endsWith("/")) {
                        folders.add(name.substring(0, name.length() - 1));
                    }
                }
                case "Key" -> key = withoutPrefix(prefix, xml.getElementText());
                case "Size" -> size = Long.parseLong(xml.getElementText().strip());

                case "IsTruncated" -> truncated = xml.getElementText().strip().equals("true");
                case "NextContinuationToken" -> token = xml.getElementText();
                default -> {}
            }
        }
        if (truncated && token.isEmpty()) {
            throw new XMLStreamException("it is cut short and has no continuation token");
        }
        files.remove("");
        return new ListingPage(folders, files, truncated ? Optional.of(token) : Optional.empty());
    }

    private static String withoutPrefix(String prefix, String key) {
        return key.startsWith(prefix) ? key.substring(prefix.length()) : "";
    }

    static HlsException notAListing(URI uri, String why) {
        return new HlsException(
                HlsException.Kind.MALFORMED,
                uri,
                "Cannot list " + uri + ": " + why + ". An archive behind HTTP must answer S3's ListObjectsV2; "
                        + "for a single playlist, use " + SettingNames.PLAYLIST + ".",
                SettingNames.PLAYLIST,
                null);
    }
}
