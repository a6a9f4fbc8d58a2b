package org.loopwright.antimony.syntax;

import java.util.List;
import java.util.function.Predicate;

/** Walks along the tokens of a text, other than its comments. */
final class Cursor {
    private final List<Token> tokens;
    private int position;

    Cursor(List<Token> all) {
        tokens =
                all.stream().filter(token -> token.kind() != Token.Kind.COMMENT).toList();
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.max(0, Math.min(position + ahead, tokens.size() - 1)));
    }

    Token next() {
        Token token = peek();
        position = Math.min(position + 1, tokens.size() - 1);
        return token;
    }

    boolean isAtEnd() {
        return position == tokens.size() - 1;
    }

    int position() {
        return position;
    }

    List<Token> since(int first) {
        return tokens.subList(first, position);
    }

    boolean accept(String... choices) {
        boolean found = peek().is(choices);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String symbol, String purpose) {
        if (!accept(symbol)) {
            throw error("'" + symbol + "' is expected " + purpose + ".");
        }
    }

    Token expect(Token.Kind kind, String what) {
        if (peek().kind() != kind) {
            throw error(what + " is expected here.");
        }
        return next();
    }

    void skipLineEnds() {
        while (!isAtEnd() && peek().kind() == Token.Kind.LINE_END) {
            next();
        }
    }

    void skipUntil(Predicate<Token> stop) {
        while (!isAtEnd() && !stop.test(peek())) {
            next();
        }
    }

    /** Returns the rest of the statement, without moving. */
    List<Token> ahead() {
        int last = position;
        while (!tokens.get(last).endsStatement()) {
            last++;
        }
        return tokens.subList(position, last);
    }

    /** Returns an error at the next token or, since a line end cannot be marked, at the one before it. */
    TextException error(String message) {
        return new TextException(peek().kind() == Token.Kind.LINE_END ? peek(-1) : peek(), message);
    }

    /** Returns the refusal of a part of Antimony that lies beyond its core. */
    static TextException beyond(Token token, String what, String cure) {
        return new TextException(token, what + " are not supported. " + cure);
    }
}
