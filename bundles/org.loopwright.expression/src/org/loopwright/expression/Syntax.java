package org.loopwright.expression;

import java.util.List;
import java.util.regex.Pattern;

/** Questions and edits on the text of expressions. They work on text that does not parse, too. */
public final class Syntax {
    public static final String TIME = "time";
    public static final String INFINITY = "inf";
    /** Means 3.14159... unless the model has its own. */
    public static final String PI = "pi";

    private static final Pattern NAME = Pattern.compile(Token.NAME);

    private Syntax() {}

    /** Tells whether an expression could refer to something with this name. */
    public static boolean isName(String text) {
        return NAME.matcher(text).matches() && !text.equals(TIME) && !text.equals(INFINITY);
    }

    /** Tells whether the text uses the name, other than as a function. */
    public static boolean mentions(String text, String name) {
        return !rename(text, name, "").equals(text);
    }

    /** Replaces each use of a name, and leaves the rest as it was typed. */
    public static String rename(String text, String name, String replacement) {
        var renamed = new StringBuilder(text);
        List<Token> tokens = Token.split(text);
        for (int i = tokens.size() - 2; i >= 0; i--) {
            Token token = tokens.get(i);
            if (token.kind() == Token.Kind.NAME
                    && token.text().equals(name)
                    && !tokens.get(i + 1).text().equals("(")) {
                renamed.replace(token.start(), token.start() + name.length(), replacement);
            }
        }
        return renamed.toString();
    }
}
