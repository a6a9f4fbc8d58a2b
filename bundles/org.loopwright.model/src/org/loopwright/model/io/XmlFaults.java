package org.loopwright.model.io;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xml.sax.SAXParseException;

/** Explains the slips that people make when they type a formula into XML. The parser's words may be in any language. */
final class XmlFaults {
    private static final Pattern OPEN_VALUE = Pattern.compile("([\\w:]+)\\s*=\\s*(\"[^\"]*|'[^']*)\\z");
    private static final Pattern OPEN_ENTITY = Pattern.compile("&(?!amp;|lt;|gt;|quot;|apos;|#\\w+;)");
    private static final Pattern NEXT_TAG = Pattern.compile(">\\s*\\z");
    /** How far before a fault the start of its attribute is looked for. */
    private static final int REACH = 2000;

    private XmlFaults() {}

    static String explain(String text, SAXParseException fault) {
        int at = offset(text, fault);
        Matcher open = OPEN_VALUE.matcher(text).region(Math.max(0, at - REACH), at);
        if (open.find()) {
            String attribute = "'" + open.group(1) + "'";
            if (text.startsWith("<", at)) {
                return NEXT_TAG.matcher(open.group(2)).find()
                        ? "the XML is malformed: the value of " + attribute + " has no closing quote. Add it."
                        : "the value of " + attribute + " has a '<', which XML keeps for tags. Write it as &lt;, as in"
                                + " time &lt; 10.";
            }
            if (OPEN_ENTITY.matcher(open.group(2)).find()) {
                return "the value of " + attribute + " has a '&', which XML keeps for escapes. Write it as &amp;, as in"
                        + " a &amp;&amp; b.";
            }
        }
        return "the XML is malformed at column " + fault.getColumnNumber() + ": " + fault.getMessage();
    }

    private static int offset(String text, SAXParseException fault) {
        int lineStart = Pattern.compile("\r\n?|\n")
                .matcher(text)
                .results()
                .limit(Math.max(0, fault.getLineNumber() - 1))
                .mapToInt(MatchResult::end)
                .max()
                .orElse(0);
        return Math.min(text.length(), lineStart + Math.max(0, fault.getColumnNumber() - 1));
    }
}
