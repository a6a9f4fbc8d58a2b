package org.loopwright.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number, name or symbol, and where it starts. The last token of a text is empty. */
record Token(Kind kind, String text, int start) {
    /** What a token is. */
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

    private static final Pattern NEXT = Pattern.compile(
            "((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)|(" + NAME + ")|([<>=!]=|&&|\\|\\||[^\\s\\h])");

    static List<Token> split(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NEXT.matcher(text);
        while (matcher.find()) {
            Kind kind = matcher.start(1) >= 0 ? Kind.NUMBER : matcher.start(2) >= 0 ? Kind.NAME : Kind.SYMBOL;
            // Word processors turn a hyphen into a minus sign.
            tokens.add(new Token(kind, matcher.group().replace('\u2212', '-'), matcher.start()));
        }
        tokens.add(new Token(Kind.END, "", text.length()));
        return tokens;
    }
}
