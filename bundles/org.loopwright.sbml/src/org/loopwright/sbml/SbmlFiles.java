package org.loopwright.sbml;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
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

/** Recognises SBML, and checks it before JSBML, which is slow to load and trusts its input, sees any of it. */
public final class SbmlFiles {
    private static final Pattern FIRST_TAG = Pattern.compile("<!--.*?-->|<(?:\\w+:)?(\\w+)", Pattern.DOTALL);
    private static final Pattern DECLARATION = Pattern.compile("\\s*<\\?xml\\s[^>]*>");

    private SbmlFiles() {}

    public static boolean isSbml(byte[] bytes) {
        return FIRST_TAG
                .matcher(Texts.decode(bytes))
                .results()
                .flatMap(tag -> Stream.ofNullable(tag.group(1)))
                .findFirst()
                .filter("sbml"::equals)
                .isPresent();
    }

    /** Returns the text, which is then known to be well formed, to have no DOCTYPE and to need no package. */
    static String checkedText(byte[] bytes, Path file) {
        if (!isSbml(bytes)) {
            throw new InputException(file + ": this is not SBML, which starts with <sbml>.");
        }
        String text = Texts.decode(bytes);
        Matcher declaration = DECLARATION.matcher(text);
        String body = declaration.lookingAt()
                ? declaration.group().replaceAll("[^\r\n]", "") + text.substring(declaration.end())
                : text;
        try {
            var factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new InputSource(new StringReader(body)), new Inspector(file));
        } catch (SAXParseException e) {
            throw new InputException(
                    file + ":" + e.getLineNumber() + ": "
                            + (body.contains("<!DOCTYPE")
                                    ? "SBML cannot have a DOCTYPE. Delete it."
                                    : "the XML is malformed: " + e.getMessage()),
                    e);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new InputException(file + ": the XML cannot be read: " + e.getMessage(), e);
        }
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + body;
    }

    /** Refuses what JSBML would skip in silence or overflow its stack on. */
    @NonNullByDefault({})
    private static final class Inspector extends DefaultHandler {
        private final Path file;
        private int depth;

        Inspector(Path file) {
            this.file = file;
        }

        @Override
        public void startElement(String namespace, String tag, String qualified, Attributes attributes) {
            if (++depth > Limits.EXPRESSION_DEPTH) {
                throw new InputException(
                        file + ": the XML is nested deeper than the limit of " + Limits.EXPRESSION_DEPTH + ".");
            }
            for (int i = 0; i < attributes.getLength() && depth == 1; i++) {
                if (attributes.getLocalName(i).equals("required")
                        && List.of("true", "1").contains(attributes.getValue(i).strip())) {
                    throw new InputException(file + ": the model needs the SBML package '"
                            + attributes.getQName(i).split(":")[0]
                            + "', which is not supported. Flatten it to core SBML.");
                }
            }
        }

        @Override
        public void endElement(String namespace, String tag, String qualified) {
            depth--;
        }
    }
}
