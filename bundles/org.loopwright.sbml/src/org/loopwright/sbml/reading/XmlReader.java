package org.loopwright.sbml.reading;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Texts;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses XML that has no DOCTYPE, with the same limits in every version of Java. */
final class XmlReader {
    private static final Pattern FIRST_TAG = Pattern.compile("<!--.*?-->|<(?:\\w+:)?(\\w+)", Pattern.DOTALL);
    private static final Pattern DECLARATION = Pattern.compile("\\s*<\\?xml\\s[^>]*>");
    private static final Set<String> ASSOCIATIVE = Set.of("plus", "times", "and", "or");
    /** How deep a chain such as ((a + b) + c) + d may be before it is flattened. */
    private static final int LONGEST_CHAIN = 10_000;
    /** Java 24 lowered these to 100 levels and 100,000 uses of &amp;amp; and the like. */
    private static final List<String> JDK_LIMITS =
            List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit");

    private XmlReader() {}

    /** Returns the name of the first element, or the empty text, without parsing the rest. */
    static String rootName(byte[] bytes) {
        return FIRST_TAG
                .matcher(Texts.decode(bytes))
                .results()
                .flatMap(tag -> Stream.ofNullable(tag.group(1)))
                .findFirst()
                .orElse("");
    }

    /** @param file names the document in messages */
    static XmlElement parse(byte[] bytes, String file) {
        String text = Texts.decode(bytes);
        Matcher declaration = DECLARATION.matcher(text);
        String body = declaration.lookingAt()
                ? declaration.group().replaceAll("[^\r\n]", "") + text.substring(declaration.end())
                : text;
        var builder = new Builder(file);
        try {
            var factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            var parser = factory.newSAXParser();
            for (String limit : JDK_LIMITS) {
                parser.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
            }
            parser.parse(new InputSource(new StringReader(body)), builder);
        } catch (SAXParseException e) {
            throw new InputException(
                    file + ":" + e.getLineNumber() + ": "
                            + (body.contains("<!DOCTYPE")
                                    ? "this file cannot have a DOCTYPE. Delete that line."
                                    : "the XML is malformed: " + e.getMessage()),
                    e);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new InputException(file + ": the XML cannot be read: " + e.getMessage(), e);
        }
        return builder.root;
    }

    /** Builds a tree that is shallow enough to walk by recursion. */
    @NonNullByDefault({})
    private static final class Builder extends DefaultHandler {
        private final String file;
        private final Deque<XmlElement> open = new ArrayDeque<>();
        /** For each open element, the height of its tallest child so far. */
        private final Deque<Integer> heights = new ArrayDeque<>(List.of(0));

        private final StringBuilder pending = new StringBuilder();
        private XmlElement root;

        Builder(String file) {
            this.file = file;
        }

        @Override
        public void startElement(String namespace, String name, String qualified, Attributes attributes) {
            endText();
            refuseIf(open.size() > LONGEST_CHAIN);
            Map<String, String> values = new LinkedHashMap<>();
            for (int i = 0; i < attributes.getLength(); i++) {
                values.put((attributes.getURI(i) + " " + attributes.getLocalName(i)).strip(), attributes.getValue(i));
            }
            open.push(new XmlElement(namespace, name, values, new ArrayList<>()));
            heights.push(0);
        }

        @Override
        public void characters(char[] text, int start, int length) {
            pending.append(text, start, length);
        }

        /** The parser may hand one run of text over in pieces. */
        private void endText() {
            if (!pending.isEmpty()) {
                open.element().content().add(pending.toString());
                pending.setLength(0);
            }
        }

        @Override
        public void endElement(String namespace, String name, String qualified) {
            endText();
            root = open.pop();
            int height = heights.pop() + 1;
            if (!open.isEmpty() && continuesChain(open.element(), root)) {
                List<XmlElement> parts = root.children();
                open.element().content().addAll(parts.subList(1, parts.size()));
                height--;
            } else if (!open.isEmpty()) {
                open.element().content().add(root);
            }
            refuseIf(height > Limits.EXPRESSION_DEPTH);
            heights.push(Math.max(heights.pop(), height));
        }

        /** Many tools write a long sum in MathML as a sum of two whose first term is again a sum. */
        private static boolean continuesChain(XmlElement parent, XmlElement child) {
            if (!child.name().equals("apply") || !parent.name().equals("apply")) {
                return false;
            }
            String operator = operator(child);
            return ASSOCIATIVE.contains(operator)
                    && operator.equals(operator(parent))
                    && parent.content().stream()
                                    .filter(XmlElement.class::isInstance)
                                    .limit(2)
                                    .count()
                            == 1;
        }

        private static String operator(XmlElement apply) {
            return apply.content().stream()
                    .filter(XmlElement.class::isInstance)
                    .findFirst()
                    .map(first -> ((XmlElement) first).name())
                    .orElse("");
        }

        private void refuseIf(boolean tooDeep) {
            if (tooDeep) {
                throw new InputException(
                        file + ": the XML is nested deeper than the limit of " + Limits.EXPRESSION_DEPTH + ".");
            }
        }
    }
}
