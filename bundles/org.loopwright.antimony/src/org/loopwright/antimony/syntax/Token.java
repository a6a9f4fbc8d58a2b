package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A piece of the text, and where it starts. The last token of a text is an empty line end. */
public record Token(Kind kind, String text, int start) {
    /** What a token is. */
    public enum Kind {
        COMMENT,
        STRING,
        NUMBER,
        NAME,
        LINE_END,
        SYMBOL
    }

    private static final List<Kind> KINDS = List.of(Kind.values());

    /** A group for each kind, in order. A backslash joins two lines, and matches no group. */
    private static final Pattern NEXT = Pattern.compile("((?:#|//)[^\\r\\n]*+|/\\*(?s:.*?)(?:\\*/|\\z))"
            + "|(```(?s:.*?)```|\"[^\"\\r\\n]*+\")"
            + "|((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
            + "|([\\p{L}_][\\p{L}\\p{N}_]*+)"
            + "|(\\r\\n?|\\n)"
            + "|\\\\\\h*+\\R"
            + "|(->|=>|:=|[<>=]=|!\\h*=|&&|\\|\\||[^\\s\\h])");

    /** Splits any text, however wrong. */
    public static List<Token> split(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NEXT.matcher(text);
        while (matcher.find()) {
            for (Kind kind : KINDS) {
                if (matcher.start(kind.ordinal() + 1) >= 0) {
                    // libAntimony writes != with a space in it.
                    String word = kind == Kind.SYMBOL ? matcher.group().replaceAll("\\h", "") : matcher.group();
                    tokens.add(new Token(kind, word, matcher.start()));
                }
            }
        }
        tokens.add(new Token(Kind.LINE_END, "", text.length()));
        return tokens;
    }

    public int end() {
        return start + text.length();
    }

    boolean is(String... choices) {
        return List.of(choices).contains(text);
    }

    boolean endsStatement() {
        return kind == Kind.LINE_END || is(";");
    }

    /** Returns a string without its quotes, or a comment without its signs. */
    String content() {
        return text.replaceAll(kind == Kind.STRING ? "^(```|\")|(```|\")$" : "^(#+|//+|/\\*+)|\\*/$", "")
                .strip();
    }
}
