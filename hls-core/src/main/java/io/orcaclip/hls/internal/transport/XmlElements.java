package io.orcaclip.hls.internal.transport;

import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Walks the elements of an XML document that has no DOCTYPE, and so can load nothing. Attributes are passed over.
 *
 * <p>Java's own parser would delay the first clip of every run, since it loads some 75 classes for one listing.
 */
final class XmlElements {
    private final String xml;
    private final Deque<String> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private String root = "";
    private String name = "";
    private int at;

    XmlElements(String xml) {
        this.xml = xml;
    }

    /** Moves to the next element that ends. Returns false when the root does, and throws if it never does. */
    boolean next() throws ParseException {
        text.setLength(0);
        while (true) {
            int tag = find("<");
            appendUnescaped(xml.substring(at, tag));
            at = tag;
            if (xml.startsWith("<?", tag)) {
                takeUntil("?>");
            } else if (xml.startsWith("<!--", tag)) {
                takeUntil("-->");
            } else if (xml.startsWith("<![CDATA[", tag)) {
                text.append(takeUntil("]]>").substring("<![CDATA[".length()));
            } else if (xml.startsWith("<!", tag)) {
                throw new ParseException("it has a DOCTYPE", tag);
            } else if (readTag(takeUntil(">"))) {
                return !open.isEmpty();
            }
        }
    }

    /** Returns the root element's name, or an empty string before it has been met. */
    String root() {
        return root;
    }

    /** Returns the element's name, without any namespace prefix. */
    String name() {
        return name;
    }

    /** Returns the text of an element that has no others inside it. */
    String text() {
        return text.toString();
    }

    /** Takes a tag without its last bracket, and returns whether it ends an element. */
    private boolean readTag(String tag) throws ParseException {
        boolean closing = tag.startsWith("</");
        int start = closing ? 2 : 1;
        int end = start;
        while (end < tag.length() && tag.charAt(end) > ' ' && tag.charAt(end) != '/') {
            end++;
        }
        name = tag.substring(Math.max(start, tag.lastIndexOf(':', end) + 1), end);
        if (closing) {
            if (!name.equals(open.pollFirst())) {
                throw new ParseException("its tags do not match", at);
            }
            return true;
        }
        root = root.isEmpty() ? name : root;
        text.setLength(0);
        if (!tag.endsWith("/")) {
            open.addFirst(name);
        }
        return tag.endsWith("/");
    }

    private int find(String mark) throws ParseException {
        int found = xml.indexOf(mark, at);
        if (found < 0) {
            throw new ParseException("it ends too early", xml.length());
        }
        return found;
    }

    private String takeUntil(String mark) throws ParseException {
        String taken = xml.substring(at, find(mark));
        at += taken.length() + mark.length();
        return taken;
    }

    private void appendUnescaped(String escaped) throws ParseException {
        int done = 0;
        for (int start = escaped.indexOf('&'); start >= 0; start = escaped.indexOf('&', done)) {
            int end = escaped.indexOf(';', start);
            text.append(escaped, done, start).append(character(end < 0 ? "" : escaped.substring(start + 1, end)));
            done = end + 1;
        }
        text.append(escaped.substring(done));
    }

    /** XML 1.0, 4.1 and 4.6. */
    private String character(String reference) throws ParseException {
        return switch (reference) {
            case "amp" -> "&";
            case "lt" -> "<";
            case "gt" -> ">";
            case "quot" -> "\"";
            case "apos" -> "'";
            default -> numbered(reference);
        };
    }

    private String numbered(String reference) throws ParseException {
        try {
            if (reference.startsWith("#")) {
                boolean hex = reference.startsWith("#x");
                return Character.toString(Integer.parseInt(reference.substring(hex ? 2 : 1), hex ? 16 : 10));
            }
        } catch (IllegalArgumentException noCharacter) {
            // Reported below.
        }
        throw new ParseException("it has an unknown entity", at);
    }
}
