package org.loopwright.antimony.syntax;

import java.util.List;
import java.util.regex.Pattern;

/** Gives each comment to the statement on its line or right below it, and the others to the model. */
final class Comments {
    private static final Pattern BLANK_LINE = Pattern.compile("\\n\\h*\\r?\\n");

    private Comments() {}

    static void attach(String text, List<Token> tokens, Script script) {
        List<Script.Statement> statements = script.statements;
        int next = 0;
        for (Token token : tokens) {
            while (next < statements.size() && statements.get(next).start() < token.start()) {
                next++;
            }
            if (token.kind() == Token.Kind.COMMENT) {
                attach(text, token, script, next);
            }
        }
    }

    /** @param next the place of the first statement that starts after the comment */
    private static void attach(String text, Token token, Script script, int next) {
        List<Script.Statement> statements = script.statements;
        if (token.text().startsWith("/*") && !token.text().substring(2).endsWith("*/")) {
            throw new TextException(
                    new Token(token.kind(), "/*", token.start()), "This comment is never closed. End it with */.");
        }
        if (next > 0 && statements.get(next - 1).end() > text.lastIndexOf('\n', token.start())) {
            statements.get(next - 1).subject().comments.add(token.content());
        } else if (!token.content().endsWith(":") && (script.name.isEmpty() || next < statements.size())) {
            // One that ends in a colon heads a section, and one after the model's end is about the file.
            boolean above = next < statements.size()
                    && !BLANK_LINE
                            .matcher(text)
                            .region(token.end(), statements.get(next).start())
                            .find();
            (above ? statements.get(next).subject() : script.model).comments.add(token.content());
        }
    }
}
