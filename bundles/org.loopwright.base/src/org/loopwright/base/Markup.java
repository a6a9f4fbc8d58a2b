package org.loopwright.base;

import java.util.regex.Pattern;

/** Keeps users' text as text in HTML, SVG and other XML. */
public final class Markup {
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

    private Markup() {}

    /** Returns the text in a form that is safe in an element and in a quoted attribute. */
    public static String escape(String text) {
        return NOT_XML.matcher(text)
                .replaceAll(" ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
